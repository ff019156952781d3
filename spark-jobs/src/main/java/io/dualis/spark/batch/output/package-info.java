/** A batch's folder: its committed results, flat tables and summary. */
@Internal
@NullMarked
package io.dualis.spark.batch.output;

import io.dualis.core.api.Internal;
import org.jspecify.annotations.NullMarked;
