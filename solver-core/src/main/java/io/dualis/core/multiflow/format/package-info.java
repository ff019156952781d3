/** Reads the networks of multiflows. */
@Internal
@NullMarked
package io.dualis.core.multiflow.format;

import io.dualis.core.api.Internal;
import org.jspecify.annotations.NullMarked;
