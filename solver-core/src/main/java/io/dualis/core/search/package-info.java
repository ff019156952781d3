/** What the families' searches share: the open cases of a branching, and rounds on a crew. */
@Internal
@NullMarked
package io.dualis.core.search;

import io.dualis.core.api.Internal;
import org.jspecify.annotations.NullMarked;
