/** Finds out why a workflow has no plan. */
@Internal
@NullMarked
package io.dualis.core.workflow.algorithm.conflict;

import io.dualis.core.api.Internal;
import org.jspecify.annotations.NullMarked;
