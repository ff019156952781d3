/** Recomputes the claims of location results. */
@Internal
@NullMarked
package io.dualis.core.location.check;

import io.dualis.core.api.Internal;
import org.jspecify.annotations.NullMarked;
