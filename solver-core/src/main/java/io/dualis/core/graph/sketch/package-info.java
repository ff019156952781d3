/** Pictures of graphs, with the parts that a result names highlighted. */
@Internal
@NullMarked
package io.dualis.core.graph.sketch;

import io.dualis.core.api.Internal;
import org.jspecify.annotations.NullMarked;
