/** Measures Dualis against its targets, with the peers in the same run. */
@NullMarked
package io.dualis.benchmarks;

import org.jspecify.annotations.NullMarked;
