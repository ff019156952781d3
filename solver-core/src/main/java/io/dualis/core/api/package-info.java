/** What Java callers of every problem share: options, answers and the result document. */
@NullMarked
package io.dualis.core.api;

import org.jspecify.annotations.NullMarked;
