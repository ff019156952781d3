/** Counts the patterns of a workflow's valid plans. */
@Internal
@NullMarked
package io.dualis.core.workflow.algorithm.counting;

import io.dualis.core.api.Internal;
import org.jspecify.annotations.NullMarked;
