/** Random labelings. */
@Internal
@NullMarked
package io.dualis.core.labeling.generate;

import io.dualis.core.api.Internal;
import org.jspecify.annotations.NullMarked;
