/** The list of problems. */
@Internal
@NullMarked
package io.dualis.core.catalogue;

import io.dualis.core.api.Internal;
import org.jspecify.annotations.NullMarked;
