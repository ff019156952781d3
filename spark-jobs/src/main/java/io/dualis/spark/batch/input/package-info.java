/** Turns files and grouped tables into jobs. */
@Internal
@NullMarked
package io.dualis.spark.batch.input;

import io.dualis.core.api.Internal;
import org.jspecify.annotations.NullMarked;
