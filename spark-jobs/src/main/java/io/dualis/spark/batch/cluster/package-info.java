/** What a batch needs of the Spark application that it runs in. */
@Internal
@NullMarked
package io.dualis.spark.batch.cluster;

import io.dualis.core.api.Internal;
import org.jspecify.annotations.NullMarked;
