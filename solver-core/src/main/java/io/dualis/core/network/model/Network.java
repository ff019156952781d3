package io.dualis.core.network.model;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Internal;
import io.dualis.core.api.Wording;
import io.dualis.core.graph.Multigraph;
import io.dualis.core.graph.NodeValues;
import io.dualis.core.graph.Roster;
import io.dualis.core.graph.ValueRange;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What may be bought, and who asks to be joined. Each problem reads the parts that it has a table
 * for. Immutable.
 */
public final class Network {
  /** The greatest cost, prize or penalty. */
  @Internal public static final double LARGEST_VALUE = 1e100;

  static final ValueRange VALUES = new ValueRange(0, LARGEST_VALUE);

  /** Whole values up to this total stay exact through every sum that is formed of them. */
  private static final double EXACT_TOTAL = 0x1p50;

  private final Roster roster;
  private final Multigraph graph;
  private final double[] edgeCosts;
  private final double[] nodeCosts;
  private final double[] prizes;
  private final int[] terminals;

  private final List<Demand> pairs;
  private final Fittings fittings;
  private final boolean exact;

  private Network(Builder builder) {
    roster = builder.roster.build();
    graph = builder.links.graph(roster.size());
    edgeCosts = builder.edgeCosts.toDoubleArray();
    nodeCosts = builder.nodeCosts.toArray(roster.size());
    prizes = builder.prizes.toArray(roster.size());
    boolean rooted = builder.root != Multigraph.NONE;
    terminals =
        IntStream.concat(
                IntStream.of(builder.root).limit(rooted ? 1 : 0), builder.terminals.intStream())
            .distinct()
            .toArray();
    pairs = List.copyOf(builder.pairs);
    fittings = new Fittings(graph, builder.fittings);
    exact =
        !fittings.hasCables()
            && values().allMatch(value -> value == Math.rint(value))
            && values().sum() <= EXACT_TOTAL;
  }

  public static Builder builder() {
    return new Builder();
  }

  public int nodeCount() {
    return roster.size();
  }

  /** The number of edges, without loops. */
  public int edgeCount() {
    return edgeCosts.length;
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

  @Internal
  public List<String> ids(int[] nodes) {
    return Arrays.stream(nodes).mapToObj(roster::id).toList();
  }

  /** The node of an id, or {@link Multigraph#NONE}. */
  @Internal
  public int node(String id) {
    return roster.node(id);
  }

  @Internal
  public double edgeCost(int edge) {
    return edgeCosts[edge];
  }

  @Internal
  public double nodeCost(int node) {
    return nodeCosts[node];
  }

  @Internal
  public double prize(int node) {
    return prizes[node];
  }

  @Internal
  public boolean hasNodeCosts() {
    return Arrays.stream(nodeCosts).anyMatch(cost -> cost > 0);
  }

  /** The distinct terminals in their order, after the root if there is one. */
  @Internal
  public int[] terminals() {
    return terminals.clone();
  }

  @Internal
  public List<Demand> pairs() {
    return pairs;
  }

  @Internal
  public Fittings fittings() {
    return fittings;
  }

  /** The cheapest edge from one node to another, or {@link Multigraph#NONE}. */
  @Internal
  public int cheapestEdge(int from, int to, boolean directed) {
    return graph
        .edgesBetween(from, to)
        .filter(edge -> !directed || graph.source(edge) == from)
        .reduce((best, edge) -> edgeCosts[edge] < edgeCosts[best] ? edge : best)
        .orElse(Multigraph.NONE);
  }

  /** Whether sums of its values are computed in exact integers. */
  @Internal
  public boolean exact() {
    return exact;
  }

  /** How the input was understood. */
  @Internal
  public Map<String, Object> notes() {
    return roster.notes();
  }

  /** All that a design can pay. */
  private DoubleStream values() {
    return Stream.of(
            Arrays.stream(edgeCosts),
            Arrays.stream(nodeCosts),
            Arrays.stream(prizes),
            pairs.stream().filter(Demand::optional).mapToDouble(Demand::penalty),
            fittings.levels())
        .flatMapToDouble(own -> own);
  }

  /**
   * Collects a network. Every id that it is given becomes a node, which by default costs nothing.
   */
  public static final class Builder {
    private final Roster.Builder roster = new Roster.Builder();
    private final LinkList links = new LinkList();
    private final DoubleArrayList edgeCosts = new DoubleArrayList();
    private final NodeValues nodeCosts = new NodeValues(0);
    private final NodeValues prizes = new NodeValues(0);
    private final IntArrayList terminals = new IntArrayList();
    private final List<Demand> pairs = new ArrayList<>();
    private final Fittings.Builder fittings = new Fittings.Builder();
    private int root = Multigraph.NONE;

    private Builder() {}

    /** Adds an edge, which directed problems may use only from its source. A loop is left out. */
    public Builder edge(String source, String target, double cost) {
      int from = intern(source);
      int to = intern(target);
      if (from == to) {
        roster.count("ignoredLoops");
        return this;
      }
      edgeCosts.add(VALUES.checked("cost", cost));
      links.add(from, to);
      return this;
    }

    /** Sets what it costs to use a node. */
    public Builder node(String id, double cost) {
      nodeCosts.set(intern(id), VALUES.checked("cost", cost));
      return this;
    }

    /** Sets what is lost if a prize-collecting tree leaves a node out. */
    public Builder prize(String id, double prize) {
      prizes.set(intern(id), VALUES.checked("prize", prize));
      return this;
    }

    /**
     * Adds a node that must be joined to the other terminals. Online, they arrive in this order.
     */
    public Builder terminal(String id) {
      terminals.add(intern(id));
      return this;
    }

    /** Makes a terminal of every node so far. */
    public Builder allTerminals() {
      IntStream.range(0, roster.size()).forEach(terminals::add);
      return this;
    }

    /** Sets the terminal from which a directed tree grows. */
    public Builder root(String id) {
      root = intern(id);
      return this;
    }

    /** Adds two nodes that must be joined. A node paired with itself asks for nothing. */
    public Builder pair(String source, String target) {
      return pair(source, target, Double.POSITIVE_INFINITY);
    }

    /** Adds two nodes that must be joined, unless the penalty is paid. */
    public Builder pair(String source, String target, double penalty) {
      return pair(source, target, 0, 1, penalty);
    }

    /**
     * Adds a pair with all its terms.
     *
     * @param paths the disjoint paths that it needs to survive, or 0 for the run's requirement
     * @param amount what buy-at-bulk routes; a pair with none asks for nothing
     * @param penalty infinite if it must be served
     */
    public Builder pair(String source, String target, int paths, double amount, double penalty) {
      if (paths < 0 || !(amount >= 0 && amount <= LARGEST_VALUE)) {
        throw new BadInputException("a pair's paths and amount must be from 0 to 1e100");
      }
      int from = intern(source);
      int to = intern(target);
      if (from == to || amount == 0) {
        roster.count("ignoredPairs");
        return this;
      }
      double price =
          penalty == Double.POSITIVE_INFINITY ? penalty : VALUES.checked("penalty", penalty);
      pairs.add(new Demand(from, to, paths, price, amount, pairs.size()));
      return this;
    }

    /**
     * Lets the link of two nodes work if they have at least these levels, and adds it if it is new.
     */
    public Builder activation(
        String source, String target, double sourceLevel, double targetLevel) {
      int from = intern(source);
      int to = intern(target);
      if (links.between(from, to).length == 0) {
        edge(source, target, 0);
      }
      for (int edge : links.between(from, to)) {
        boolean along = links.source(edge) == from;
        fittings.activation(
            edge, along ? sourceLevel : targetLevel, along ? targetLevel : sourceLevel);
      }
      return this;
    }

    /**
     * Offers a cable on every node and edge without its own, at this multiple of that one's cost.
     */
    public Builder cable(double capacity, double cost) {
      fittings.cable(Multigraph.NONE, capacity, cost);
      return this;
    }

    /** Offers a cable on the edges that two nodes have, whose own cost is then paid once. */
    public Builder cable(String source, String target, double capacity, double cost) {
      int[] edges = links.between(intern(source), intern(target));
      if (edges.length == 0) {
        throw new BadInputException(
            "there is no edge of %s and %s for a cable"
                .formatted(Wording.quote(source), Wording.quote(target)));
      }
      Arrays.stream(edges).forEach(edge -> fittings.cable(edge, capacity, cost));
      return this;
    }

    public Network build() {
      return new Network(this);
    }

    /** The nodes so far, and the notes on how the input was understood. */
    @Internal
    public Roster.Builder roster() {
      return roster;
    }

    @Internal
    public Fittings.Builder fittings() {
      return fittings;
    }

    @Internal
    public int edgeCount() {
      return links.size();
    }

    /** The ends of the first edge on which no cable is offered. */
    @Internal
    public Optional<Link> edgeWithoutCables() {
      return IntStream.range(0, links.size())
          .filter(edge -> !fittings.offersCableOn(edge))
          .mapToObj(edge -> new Link(roster.id(links.source(edge)), roster.id(links.target(edge))))
          .findFirst();
    }

    private int intern(String id) {
      if (id.isEmpty()) {
        throw new BadInputException("a node's id cannot be empty");
      }
      return roster.add(id);
    }
  }
}
