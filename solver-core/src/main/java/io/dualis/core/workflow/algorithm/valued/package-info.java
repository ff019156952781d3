/** Branch and bound for workflows whose authorisations have costs and rules have penalties. */
@Internal
@NullMarked
package io.dualis.core.workflow.algorithm.valued;

import io.dualis.core.api.Internal;
import org.jspecify.annotations.NullMarked;
