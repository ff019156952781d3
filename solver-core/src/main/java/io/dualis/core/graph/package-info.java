/** Compact graphs, the ids and values of their nodes, shortest paths and flows. */
@Internal
@NullMarked
package io.dualis.core.graph;

import io.dualis.core.api.Internal;
import org.jspecify.annotations.NullMarked;
