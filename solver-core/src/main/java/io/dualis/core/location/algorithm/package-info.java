/** Local search and lower bounds for location problems. */
@Internal
@NullMarked
package io.dualis.core.location.algorithm;

import io.dualis.core.api.Internal;
import org.jspecify.annotations.NullMarked;
