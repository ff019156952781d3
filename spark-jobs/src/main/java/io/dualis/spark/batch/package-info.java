/** Runs many instances on Spark, and gives each run exactly one result. */
@Internal
@NullMarked
package io.dualis.spark.batch;

import io.dualis.core.api.Internal;
import org.jspecify.annotations.NullMarked;
