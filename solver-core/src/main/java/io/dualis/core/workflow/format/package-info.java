/** Reads workflows from tables and from the text format of the field. */
@Internal
@NullMarked
package io.dualis.core.workflow.format;

import io.dualis.core.api.Internal;
import org.jspecify.annotations.NullMarked;
