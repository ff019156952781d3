/** Cuts a network into blocks, so that its components can be solved apart. */
@Internal
@NullMarked
package io.dualis.core.multiflow.split;

import io.dualis.core.api.Internal;
import org.jspecify.annotations.NullMarked;
