/** Checks plans and certificates of infeasibility, independently of the algorithms. */
@Internal
@NullMarked
package io.dualis.core.workflow.check;

import io.dualis.core.api.Internal;
import org.jspecify.annotations.NullMarked;
