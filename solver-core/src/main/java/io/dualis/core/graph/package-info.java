/** Compact graphs and shortest paths. */
@Internal
@NullMarked
package io.dualis.core.graph;

import io.dualis.core.api.Internal;
import org.jspecify.annotations.NullMarked;
