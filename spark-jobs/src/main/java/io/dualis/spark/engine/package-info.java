/** Spreads one instance over executors. */
@Internal
@NullMarked
package io.dualis.spark.engine;

import io.dualis.core.api.Internal;
import org.jspecify.annotations.NullMarked;
