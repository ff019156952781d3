/** Location problems: which sites to open, and which of them serves each client. */
@NullMarked
package io.dualis.core.location;

import org.jspecify.annotations.NullMarked;
