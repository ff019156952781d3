/** Dualis inside another Spark job; start at {@link io.dualis.spark.Dualis}. */
@NullMarked
package io.dualis.spark;

import org.jspecify.annotations.NullMarked;
