/** Random location instances. */
@Internal
@NullMarked
package io.dualis.core.location.generate;

import io.dualis.core.api.Internal;
import org.jspecify.annotations.NullMarked;
