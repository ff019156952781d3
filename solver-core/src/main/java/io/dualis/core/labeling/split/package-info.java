/** Cuts a labeling into blocks, so that its components can be solved apart. */
@Internal
@NullMarked
package io.dualis.core.labeling.split;

import io.dualis.core.api.Internal;
import org.jspecify.annotations.NullMarked;
