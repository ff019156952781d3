/**
 * What the algorithms of all location problems share.
 *
 * <p>The searches are in {@code median} (k-median and facility location), {@code means}, {@code
 * center}, {@code capacity} and {@code bottleneck} (capacitated k-center), and for points on many
 * machines in {@code spread}. The published approximations are in {@code primaldual}, {@code
 * rounding} and {@code scaled}.
 */
@Internal
@NullMarked
package io.dualis.core.location.algorithm;

import io.dualis.core.api.Internal;
import org.jspecify.annotations.NullMarked;
