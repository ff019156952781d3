/** Random networks with terminals. */
@Internal
@NullMarked
package io.dualis.core.multiflow.generate;

import io.dualis.core.api.Internal;
import org.jspecify.annotations.NullMarked;
