/** The one path of a run: read the instance, solve, check, write the result. */
@Internal
@NullMarked
package io.dualis.core.run;

import io.dualis.core.api.Internal;
import org.jspecify.annotations.NullMarked;
