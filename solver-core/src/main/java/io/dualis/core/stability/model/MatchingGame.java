package io.dualis.core.stability.model;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Internal;
import io.dualis.core.api.Wording;
import io.dualis.core.graph.EdgeList;
import io.dualis.core.graph.NodeValues;
import io.dualis.core.graph.Roster;
import io.dualis.core.graph.SimpleGraph;
import io.dualis.core.graph.ValueRange;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A matching market: players as nodes, and the deals that two of them could make as edges.
 * Immutable.
 *
 * <pre>{@code
 * MatchingGame game = MatchingGame.builder().edge("a", "b").edge("b", "c").edge("c", "a").build();
 * }</pre>
 *
 * <p>Loops are ignored. An edge that is given more than once, in either direction, counts once,
 * with its greatest weight or cost.
 */
public final class MatchingGame {
  /** The greatest magnitude of a weight or cost. */
  @Internal public static final double LARGEST_VALUE = 1e100;

  private static final ValueRange COSTS = new ValueRange(0, LARGEST_VALUE);
  private static final ValueRange WEIGHTS = new ValueRange(-LARGEST_VALUE, LARGEST_VALUE);

  private enum Valued {
    NOT,
    BY_WEIGHT,
    BY_COST
  }

  private final Roster roster;
  private final EdgeList.Merged edges;
  private final Valued valued;

  /** The weights as decimals, unless all are whole. */
  private final BigDecimal @Nullable [] decimals;

  private final double[] nodeCosts;
  private final EdgeList.@Nullable Merged candidates;
  private final int @Nullable [] keptMates;

  private MatchingGame(Builder builder) {
    roster = builder.roster.build();
    edges = builder.edges.merge(roster.size(), Math::max);
    valued = builder.valued;
    decimals =
        IntStream.range(0, edgeCount()).allMatch(edge -> weight(edge) == Math.rint(weight(edge)))
            ? null
            : IntStream.range(0, edgeCount())
                .mapToObj(edge -> Decimals.of(weight(edge)))
                .toArray(BigDecimal[]::new);
    nodeCosts = builder.nodeCosts.toArray(roster.size());
    candidates =
        builder.candidates == null ? null : builder.candidates.merge(roster.size(), Math::min);
    keptMates = builder.kept == null ? null : mates(builder.kept);
  }

  public static Builder builder() {
    return new Builder();
  }

  public int nodeCount() {
    return roster.size();
  }

  /** The number of edges, without loops and repeats. */
  public int edgeCount() {
    return graph().edgeCount();
  }

  @Internal
  public Roster roster() {
    return roster;
  }

  @Internal
  public String id(int node) {
    return roster.id(node);
  }

  /** The node of an id, or {@link SimpleGraph#NONE}. */
  @Internal
  public int node(String id) {
    return roster.node(id);
  }

  @Internal
  public SimpleGraph graph() {
    return edges.graph();
  }

  /** The edges, with the counts of what was merged or ignored. */
  @Internal
  public EdgeList.Merged listing() {
    return edges;
  }

  /** Whether weights were given. */
  @Internal
  public boolean weighted() {
    return valued == Valued.BY_WEIGHT;
  }

  /** What a deal is worth. One of 0 or less is never made. */
  @Internal
  public double weight(int edge) {
    return weighted() ? edges.value(edge) : 1;
  }

  /** The same, as the decimal that it stands for. */
  @Internal
  public BigDecimal exactWeight(int edge) {
    return decimals == null ? Decimals.of(weight(edge)) : decimals[edge];
  }

  /** What it costs to remove an edge. */
  @Internal
  public double edgeCost(int edge) {
    return valued == Valued.BY_COST ? edges.value(edge) : 1;
  }

  /** What it costs to remove a node. */
  @Internal
  public double nodeCost(int node) {
    return nodeCosts[node];
  }

  /**
   * The edges that may be added, with their costs, if not every one may. Some may be there already.
   */
  @Internal
  public Optional<EdgeList.Merged> candidates() {
    return Optional.ofNullable(candidates);
  }

  /** Each node's partner in the matching that must be kept, or -1. */
  @Internal
  public Optional<int[]> keptMatching() {
    return Optional.ofNullable(keptMates).map(int[]::clone);
  }

  /** How the input was understood. */
  @Internal
  public Map<String, Object> notes() {
    return roster.notes();
  }

  private int[] mates(IntArrayList pairs) {
    int[] mates = new int[nodeCount()];
    Arrays.fill(mates, SimpleGraph.NONE);
    for (int place = 0; place < pairs.size(); place++) {
      int node = pairs.getInt(place);
      int mate = pairs.getInt(place ^ 1);
      if (graph().edgeBetween(node, mate) == SimpleGraph.NONE) {
        throw new BadInputException(
            "the matching pairs %s with %s, but they have no edge; add it, or drop the pair"
                .formatted(Wording.quote(id(node)), Wording.quote(id(mate))));
      }
      if (mates[node] != SimpleGraph.NONE && mates[node] != mate) {
        throw new BadInputException(
            "the matching pairs %s with both %s and %s; drop one of them"
                .formatted(
                    Wording.quote(id(node)),
                    Wording.quote(id(mates[node])),
                    Wording.quote(id(mate))));
      }
      mates[node] = mate;
    }
    return mates;
  }

  /** Collects a game. Wrong values throw {@link BadInputException}. */
  public static final class Builder {
    private final Roster.Builder roster = new Roster.Builder();
    private final EdgeList edges = new EdgeList();
    private final NodeValues nodeCosts = new NodeValues(1);
    private Valued valued = Valued.NOT;
    private @Nullable EdgeList candidates;
    private @Nullable IntArrayList kept;

    private Builder() {}

    /** Adds a node, which need have no edge. */
    public Builder node(String id) {
      roster.add(id);
      return this;
    }

    /** Adds a node with the cost of removing it, which is otherwise 1. */
    public Builder node(String id, double cost) {
      nodeCosts.set(roster.add(id), COSTS.checked("cost", cost));
      return this;
    }

    /** Adds an edge of weight 1 and cost 1. */
    public Builder edge(String first, String second) {
      edges.add(roster.add(first), roster.add(second), 1);
      return this;
    }

    /** Adds an edge with what the deal is worth. A game has weights or edge costs, but not both. */
    public Builder weightedEdge(String first, String second, double weight) {
      return valuedEdge(first, second, WEIGHTS.checked("weight", weight), Valued.BY_WEIGHT);
    }

    /** Adds an edge with the cost of removing it. */
    public Builder pricedEdge(String first, String second, double cost) {
      return valuedEdge(first, second, COSTS.checked("cost", cost), Valued.BY_COST);
    }

    /** Offers an edge for {@link Change#ADD_EDGES}, which may then add only such edges. */
    public Builder candidate(String first, String second, double cost) {
      offers().add(roster.add(first), roster.add(second), COSTS.checked("cost", cost));
      return this;
    }

    /** Adds an edge to the matching that {@link Change#REMOVE_EDGES} must make stable. */
    public Builder keep(String first, String second) {
      pairs().add(roster.add(first));
      pairs().add(roster.add(second));
      return this;
    }

    /** Says that there is a table of candidates, even if it is empty. */
    @Internal
    public Builder withCandidates() {
      offers();
      return this;
    }

    /** Says that there is a matching to keep, even if it is empty. */
    @Internal
    public Builder withMatching() {
      pairs();
      return this;
    }

    /** The nodes so far, and the notes on how the input was understood. */
    @Internal
    public Roster.Builder roster() {
      return roster;
    }

    public MatchingGame build() {
      return new MatchingGame(this);
    }

    private EdgeList offers() {
      candidates = candidates == null ? new EdgeList() : candidates;
      return candidates;
    }

    private IntArrayList pairs() {
      kept = kept == null ? new IntArrayList() : kept;
      return kept;
    }

    private Builder valuedEdge(String first, String second, double value, Valued how) {
      if (valued != Valued.NOT && valued != how) {
        throw new BadInputException("the edges have both weights and costs; give one kind");
      }
      valued = how;
      edges.add(roster.add(first), roster.add(second), value);
      return this;
    }
  }
}
