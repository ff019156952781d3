package io.dualis.core.network.model;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Internal;
import io.dualis.core.graph.Multigraph;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/**
 * What can be installed on a network's edges: the levels that activate them, and cables. Immutable.
 */
@Internal
public final class Fittings {
  private final Multigraph graph;
  private final Map<Integer, List<Activation>> activations = new HashMap<>();
  private final Map<Integer, List<Cable>> cables = new HashMap<>();

  Fittings(Multigraph graph, Builder builder) {
    this.graph = graph;
    builder.activations.forEach((edge, own) -> activations.put(edge, List.copyOf(own)));
    builder.cables.forEach(
        (edge, own) ->
            cables.put(
                edge,
                own.stream().distinct().sorted(Comparator.comparingDouble(Cable::rate)).toList()));
  }

  /** The ways to activate an edge. */
  public List<Activation> activations(int edge) {
    return activations.getOrDefault(edge, List.of());
  }

  /** The least level at one end with which an edge can work. */
  public double leastLevel(int edge, int node) {
    return activations(edge).stream()
        .mapToDouble(way -> graph.source(edge) == node ? way.sourceLevel() : way.targetLevel())
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /**
   * An edge's own cables, or for {@link Multigraph#NONE} those of all the rest; the thriftiest
   * first.
   */
  public List<Cable> cables(int edge) {
    return cables.getOrDefault(edge, List.of());
  }

  boolean hasCables() {
    return !cables.isEmpty();
  }

  /** The levels that the activations name. */
  DoubleStream levels() {
    return activations.values().stream()
        .flatMap(List::stream)
        .flatMapToDouble(way -> DoubleStream.of(way.sourceLevel(), way.targetLevel()));
  }

  /** Collects fittings for edges by their numbers from 0. */
  public static final class Builder {
    private final Map<Integer, List<Activation>> activations = new HashMap<>();
    private final Map<Integer, List<Cable>> cables = new HashMap<>();

    Builder() {}

    /** Lets an edge work if its ends have at least these levels. */
    public void activation(int edge, double sourceLevel, double targetLevel) {
      activations
          .computeIfAbsent(edge, any -> new ArrayList<>(1))
          .add(
              new Activation(
                  edge,
                  Network.VALUES.checked("level", sourceLevel),
                  Network.VALUES.checked("level", targetLevel)));
    }

    /**
     * Offers a cable on an edge, or for {@link Multigraph#NONE} on all that have none of their own.
     */
    public void cable(int edge, double capacity, double cost) {
      if (Network.VALUES.checked("capacity", capacity) == 0
          || Network.VALUES.checked("cost", cost) == 0) {
        throw new BadInputException("a cable's capacity and cost must be more than 0");
      }
      cables.computeIfAbsent(edge, any -> new ArrayList<>()).add(new Cable(capacity, cost));
    }

    boolean offersCableOn(int edge) {
      return cables.containsKey(Multigraph.NONE) || cables.containsKey(edge);
    }
  }
}
