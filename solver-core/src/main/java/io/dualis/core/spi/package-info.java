/** What a problem family implements and receives: its declaration, algorithms and checker. */
@Internal
@NullMarked
package io.dualis.core.spi;

import io.dualis.core.api.Internal;
import org.jspecify.annotations.NullMarked;
