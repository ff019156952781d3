package io.dualis.core.labeling.model;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Internal;
import io.dualis.core.api.Wording;
import io.dualis.core.graph.EdgeList;
import io.dualis.core.graph.Graph;
import io.dualis.core.graph.Roster;
import io.dualis.core.graph.SimpleGraph;
import io.dualis.core.graph.ValueRange;
import io.dualis.core.io.Ids;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Nodes that each take a label. They pay for that label, and each edge pays its weight times the
 * distance between the labels of its ends. Immutable.
 */
public final class Labeling {
  @Internal public static final int MOST_LABELS = 256;

  /** The greatest weight, length or cost. */
  @Internal public static final double LARGEST_VALUE = 1e50;

  private static final ValueRange VALUES = new ValueRange(0, LARGEST_VALUE);
  private static final long MOST_COSTS = 200_000_000;
  private static final double EXACT_TOTAL = 0x1p50;

  private final Roster roster;
  private final EdgeList.Merged edges;
  private final LabelMetric metric;
  private final LabelGraph labelGraph;

  /** By node and label; infinite where that is forbidden. */
  private final double[] costs;

  private final boolean exact;

  private Labeling(Builder builder, LabelMetric metric) {
    this.metric = metric;
    labelGraph = LabelGraph.of(metric);
    roster = builder.roster.build();
    edges = builder.edges.merge(roster.size(), Double::sum);
    requireRoom((long) roster.size() + edges.graph().edgeCount(), metric.size());
    if (metric.size() == 0 && roster.size() > 0) {
      throw new BadInputException("there must be a label");
    }
    costs = builder.costs(metric);
    double widest = metric.distances().doubleStream().max().orElse(0);
    Supplier<DoubleStream> weights =
        () -> IntStream.range(0, graph().edgeCount()).mapToDouble(edges::value);
    exact =
        Stream.of(Arrays.stream(costs), weights.get(), metric.distances().doubleStream())
                .flatMapToDouble(own -> own)
                .allMatch(value -> value == Math.rint(value))
            && Arrays.stream(costs).filter(Double::isFinite).sum()
                    + (weights.get().sum() + roster.size()) * widest * metric.size()
                <= EXACT_TOTAL;
  }

  public static Builder builder() {
    return new Builder();
  }

  /** Refuses an instance that is too large. */
  @Internal
  public static void requireRoom(long nodesAndEdges, int labels) {
    if (nodesAndEdges * labels > MOST_COSTS) {
      throw new BadInputException(
          "%s nodes and edges times %s labels are more than %s; use fewer of either"
              .formatted(nodesAndEdges, labels, MOST_COSTS));
    }
  }

  /** The edges, without loops, and with parallel ones as one. */
  @Internal
  public SimpleGraph graph() {
    return edges.graph();
  }

  @Internal
  public double weight(int edge) {
    return edges.value(edge);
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
  public LabelMetric metric() {
    return metric;
  }

  @Internal
  public LabelGraph labelGraph() {
    return labelGraph;
  }

  /** What a node pays for a label, with its anchors; infinite if that is forbidden. */
  @Internal
  public double cost(int node, int label) {
    return costs[node * metric.size() + label];
  }

  /** Whether its sums are computed in exact integers. */
  @Internal
  public boolean exact() {
    return exact;
  }

  /** How the input was understood. */
  @Internal
  public Map<String, Object> notes() {
    return roster.notes();
  }

  /** Collects an instance. Without any edge between labels, different labels are 1 apart. */
  public static final class Builder {
    /** Rows of two numbered things and a value. */
    private record Rows(IntList firsts, IntList seconds, DoubleList values) {
      Rows() {
        this(new IntArrayList(), new IntArrayList(), new DoubleArrayList());
      }

      void add(int first, int second, double value) {
        firsts.add(first);
        seconds.add(second);
        values.add(value);
      }
    }

    private final Roster.Builder roster = new Roster.Builder();
    private final Ids labels = new Ids();
    private final EdgeList edges = new EdgeList();
    private final Graph.Builder labelEdges = new Graph.Builder();
    private final Rows prices = new Rows();
    private final Rows anchors = new Rows();
    private boolean linked;

    private Builder() {}

    /** Adds a node, which need have no edge. */
    public Builder node(String id) {
      roster.add(id);
      return this;
    }

    /** Adds an edge. The weights of parallel ones add up. */
    public Builder edge(String source, String target, double weight) {
      edges.add(roster.add(source), roster.add(target), VALUES.checked("weight", weight));
      return this;
    }

    /**
     * Adds an edge of a positive length to the graph of the labels, which must end up connected.
     */
    public Builder labelEdge(String first, String second, double length) {
      if (VALUES.checked("length", length) == 0 && !first.equals(second)) {
        throw new BadInputException("the length between two labels must be more than 0");
      }
      labelEdges.addEdge(label(first), label(second), length);
      linked |= !first.equals(second);
      return this;
    }

    /**
     * Charges a node a weight times its distance from a label. An infinite weight fixes it there.
     */
    public Builder anchor(String id, String label, double weight) {
      anchors.add(
          roster.add(id),
          label(label),
          weight == Double.POSITIVE_INFINITY ? weight : VALUES.checked("weight", weight));
      return this;
    }

    /**
     * Sets what a node pays for a label. A node with any such cost can take only the labels that
     * have one.
     */
    public Builder cost(String id, String label, double cost) {
      prices.add(roster.add(id), label(label), VALUES.checked("cost", cost));
      return this;
    }

    /** The nodes so far, and the notes on how the input was understood. */
    @Internal
    public Roster.Builder roster() {
      return roster;
    }

    @Internal
    public List<String> labels() {
      return labels.names();
    }

    /**
     * Builds the instance.
     *
     * @throws BadInputException if the labels are not connected, or a node is left without one
     */
    public Labeling build() {
      return build(LabelMetric.of(labels(), labelEdges.build(labels.size()), linked));
    }

    /** Builds it on a known metric, whose labels are numbered as here. */
    @Internal
    public Labeling build(LabelMetric metric) {
      return new Labeling(this, metric);
    }

    /** Adds a label, and returns its number. */
    @Internal
    public int label(String id) {
      if (labels.intern(id) >= MOST_LABELS) {
        throw new BadInputException("there may be at most " + MOST_LABELS + " labels");
      }
      return labels.indexOf(id);
    }

    private double[] costs(LabelMetric metric) {
      int count = metric.size();
      double[] costs = new double[roster.size() * count];
      prices
          .firsts
          .intStream()
          .distinct()
          .forEach(
              node ->
                  Arrays.fill(costs, node * count, (node + 1) * count, Double.POSITIVE_INFINITY));
      for (int row = 0; row < prices.values.size(); row++) {
        int place = prices.firsts.getInt(row) * count + prices.seconds.getInt(row);
        if (Double.isFinite(costs[place])) {
          throw fault(place / count, "has two costs for one label; drop one");
        }
        costs[place] = prices.values.getDouble(row);
      }
      for (int row = 0; row < anchors.values.size(); row++) {
        int node = anchors.firsts.getInt(row);
        for (int label = 0; label < count; label++) {
          int anchor = anchors.seconds.getInt(row);
          costs[node * count + label] +=
              label == anchor ? 0 : anchors.values.getDouble(row) * metric.distance(label, anchor);
        }
        if (Arrays.stream(costs, node * count, (node + 1) * count).noneMatch(Double::isFinite)) {
          throw fault(node, "is fixed to a label that it cannot have; give its anchor a weight");
        }
      }
      return costs;
    }

    private BadInputException fault(int node, String fault) {
      return new BadInputException("the node " + Wording.quote(roster.id(node)) + " " + fault);
    }
  }
}
