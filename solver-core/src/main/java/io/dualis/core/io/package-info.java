/** Reads files as people save them into text and tables. */
@Internal
@NullMarked
package io.dualis.core.io;

import io.dualis.core.api.Internal;
import org.jspecify.annotations.NullMarked;
