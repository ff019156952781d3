/** Decides whether a workflow can be staffed. */
@Internal
@NullMarked
package io.dualis.core.workflow.algorithm;

import io.dualis.core.api.Internal;
import org.jspecify.annotations.NullMarked;
