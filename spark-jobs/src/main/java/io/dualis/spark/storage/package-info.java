/** Files on any Hadoop file system: listing, reading, committing and locking. */
@Internal
@NullMarked
package io.dualis.spark.storage;

import io.dualis.core.api.Internal;
import org.jspecify.annotations.NullMarked;
