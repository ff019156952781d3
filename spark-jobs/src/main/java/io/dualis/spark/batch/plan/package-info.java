/** What a batch is asked to do, and how its runs are dealt to tasks. */
@Internal
@NullMarked
package io.dualis.spark.batch.plan;

import io.dualis.core.api.Internal;
import org.jspecify.annotations.NullMarked;
