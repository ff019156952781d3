/** Cuts a search over patterns into subtrees, for threads or executors. */
@Internal
@NullMarked
package io.dualis.core.workflow.algorithm.tree;

import io.dualis.core.api.Internal;
import org.jspecify.annotations.NullMarked;
