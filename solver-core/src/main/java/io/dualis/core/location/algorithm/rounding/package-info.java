/**
 * Published algorithms that round the linear relaxation of facility location or k-median. {@code
 * RoundingSolver} is the way in.
 *
 * <p>{@code LinearRelaxation} finds a {@code FractionalSolution}, in which each client has a {@code
 * Ball} of partly open sites. {@code FilteredRounding} and {@code ScaledRounding} round it for
 * facility location; {@code ForestRounding} and {@code BundleRounding} for k-median, both from the
 * clients that {@code Consolidation} leaves.
 */
@Internal
@NullMarked
package io.dualis.core.location.algorithm.rounding;

import io.dualis.core.api.Internal;
import org.jspecify.annotations.NullMarked;
