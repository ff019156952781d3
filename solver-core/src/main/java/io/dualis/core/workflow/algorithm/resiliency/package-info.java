/** Finds out how many absences a workflow survives. */
@Internal
@NullMarked
package io.dualis.core.workflow.algorithm.resiliency;

import io.dualis.core.api.Internal;
import org.jspecify.annotations.NullMarked;
