/** Algorithms for workflows whose rules, or whose size, lie in a restricted class. */
@Internal
@NullMarked
package io.dualis.core.workflow.algorithm.restricted;

import io.dualis.core.api.Internal;
import org.jspecify.annotations.NullMarked;
