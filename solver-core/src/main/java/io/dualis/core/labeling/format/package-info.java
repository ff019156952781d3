/** Reads labelings from tables and images, and draws them. */
@Internal
@NullMarked
package io.dualis.core.labeling.format;

import io.dualis.core.api.Internal;
import org.jspecify.annotations.NullMarked;
