/** Random workflows. */
@Internal
@NullMarked
package io.dualis.core.workflow.generate;

import io.dualis.core.api.Internal;
import org.jspecify.annotations.NullMarked;
