package io.dualis.core.multiflow.model;

import io.dualis.core.api.Internal;
import io.dualis.core.graph.Multigraph;
import io.dualis.core.graph.NodeValues;
import io.dualis.core.graph.Roster;
import io.dualis.core.graph.ValueRange;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * An undirected network with terminals. Each problem reads the values that it has columns for.
 * Immutable.
 */
public final class FlowNetwork {
  /** The greatest cost, capacity or demand. */
  @Internal public static final double LARGEST_VALUE = 1e15;

  private static final ValueRange VALUES = new ValueRange(0, LARGEST_VALUE);

  private final Roster roster;
  private final Multigraph graph;
  private final double[] costs;
  private final double[] capacities;
  private final double[] nodeCapacities;

  /** Each node's demand, or NaN if it is no terminal. */
  private final double[] demands;

  private final int[] terminals;
  private final boolean whole;

  private FlowNetwork(Builder builder) {
    roster = builder.roster.build();
    graph =
        new Multigraph(roster.size(), builder.sources.toIntArray(), builder.targets.toIntArray());
    costs = builder.costs.toDoubleArray();
    capacities = builder.capacities.toDoubleArray();
    nodeCapacities = builder.nodeCapacities.toArray(roster.size());
    demands = builder.demands.toArray(roster.size());
    terminals =
        IntStream.range(0, demands.length).filter(node -> !Double.isNaN(demands[node])).toArray();
    whole =
        Stream.of(
                Arrays.stream(costs),
                Arrays.stream(capacities),
                IntStream.range(0, demands.length)
                    .mapToDouble(node -> isTerminal(node) ? demands[node] : nodeCapacities[node]))
            .flatMapToDouble(values -> values)
            .allMatch(value -> value == Math.rint(value));
  }

  public static Builder builder() {
    return new Builder();
  }

  @Internal
  public Multigraph graph() {
    return graph;
  }

  @Internal
  public Roster roster() {
    return roster;
  }

  @Internal
  public String id(int node) {
    return roster.id(node);
  }

  /** The node of an id, or {@link Multigraph#NONE}. */
  @Internal
  public int node(String id) {
    return roster.node(id);
  }

  @Internal
  public double cost(int edge) {
    return costs[edge];
  }

  /** An edge's capacity, which may be infinite. */
  @Internal
  public double capacity(int edge) {
    return capacities[edge];
  }

  @Internal
  public double nodeCapacity(int node) {
    return nodeCapacities[node];
  }

  @Internal
  public int[] terminals() {
    return terminals.clone();
  }

  @Internal
  public boolean isTerminal(int node) {
    return !Double.isNaN(demands[node]);
  }

  @Internal
  public double demand(int terminal) {
    return demands[terminal];
  }

  /** Whether all its values are whole numbers. */
  @Internal
  public boolean whole() {
    return whole;
  }

  /** How the input was understood. */
  @Internal
  public Map<String, Object> notes() {
    return roster.notes();
  }

  /** Collects a network. Every id that it is given becomes a node, of capacity 1 by default. */
  public static final class Builder {
    private final Roster.Builder roster = new Roster.Builder();
    private final IntArrayList sources = new IntArrayList();
    private final IntArrayList targets = new IntArrayList();
    private final DoubleArrayList costs = new DoubleArrayList();
    private final DoubleArrayList capacities = new DoubleArrayList();
    private final NodeValues nodeCapacities = new NodeValues(1);
    private final NodeValues demands = new NodeValues(Double.NaN);

    private Builder() {}

    /** Adds an edge of cost 1 and of any capacity. */
    public Builder edge(String source, String target) {
      return edge(source, target, 1, Double.POSITIVE_INFINITY);
    }

    /**
     * Adds an edge with a cost for each unit, and a capacity that may be infinite. A loop is left
     * out.
     */
    public Builder edge(String source, String target, double cost, double capacity) {
      int from = roster.add(source);
      int to = roster.add(target);
      if (from == to) {
        roster.count("ignoredLoops");
        return this;
      }
      double price = VALUES.checked("cost", cost);
      capacities.add(
          capacity == Double.POSITIVE_INFINITY ? capacity : VALUES.checked("capacity", capacity));
      costs.add(price);
      sources.add(from);
      targets.add(to);
      return this;
    }

    /** Sets a node's capacity, which is also what cutting it costs. A terminal's is not read. */
    public Builder node(String id, double capacity) {
      nodeCapacities.set(roster.add(id), VALUES.checked("capacity", capacity));
      return this;
    }

    /** Makes a node a terminal, which must exchange so much with the others. */
    public Builder terminal(String id, double demand) {
      demands.set(roster.add(id), VALUES.checked("demand", demand));
      return this;
    }

    /** The nodes so far, and the notes on how the input was understood. */
    @Internal
    public Roster.Builder roster() {
      return roster;
    }

    public FlowNetwork build() {
      return new FlowNetwork(this);
    }
  }
}
