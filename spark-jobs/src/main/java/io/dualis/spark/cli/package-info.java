/** The commands. Spark is loaded only when one needs it, so the others start quickly. */
@Internal
@NullMarked
package io.dualis.spark.cli;

import io.dualis.core.api.Internal;
import org.jspecify.annotations.NullMarked;
