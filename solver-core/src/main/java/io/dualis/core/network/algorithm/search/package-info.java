/** What the searches for trees and for pairs share: their open cases, and rounds on the crew. */
@Internal
@NullMarked
package io.dualis.core.network.algorithm.search;

import io.dualis.core.api.Internal;
import org.jspecify.annotations.NullMarked;
