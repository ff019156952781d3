/** The kernels that need the Vector API, which are loaded only where the JVM has it. */
@Internal
@NullMarked
package io.dualis.core.metric.vector;

import io.dualis.core.api.Internal;
import org.jspecify.annotations.NullMarked;
