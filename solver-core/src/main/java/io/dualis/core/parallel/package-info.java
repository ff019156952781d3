/** Loops over several threads whose results do not depend on their number. */
@Internal
@NullMarked
package io.dualis.core.parallel;

import io.dualis.core.api.Internal;
import org.jspecify.annotations.NullMarked;
