/** The benchmarks of location problems. */
@NullMarked
package io.dualis.benchmarks.location;

import org.jspecify.annotations.NullMarked;
