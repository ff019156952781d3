/**
 * Searches and lower bounds for the k-center problem. {@code KCenterSolver} is the way in.
 *
 * <p>{@code FarthestFirst} gives the first solution and bound. {@code RadiusSearch} covers the
 * {@code CriticalClients} below ever smaller radii, and the {@code Prover} shows that a {@code
 * Cover} of them needs too many sites.
 */
@Internal
@NullMarked
package io.dualis.core.location.algorithm.center;

import io.dualis.core.api.Internal;
import org.jspecify.annotations.NullMarked;
