package io.dualis.core.labeling.algorithm;

import io.dualis.core.graph.MinCut;
import io.dualis.core.graph.SimpleGraph;
import io.dualis.core.labeling.model.LabelGraph;
import io.dualis.core.spi.Effort;
import io.dualis.core.spi.Tolerance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Exact labeling by minimum cuts on a median graph, such as a tree or a product of trees. Its
 * distance is a sum over splits into two halves (Chepoi; Karzanov). If each node's costs are such a
 * sum too, as those of anchors are, every split is a cut of its own, and the least cuts agree. On a
 * path any costs will do, with the cuts stacked in one network (Ishikawa).
 *
 * <p>With L labels it takes at most L - 1 minimum cuts, or one on that many copies of the graph.
 */
final class HalfspaceCuts {
  private static final long MOST_STACKED_ARCS = 60_000_000;

  /** The labels beyond an edge of the label graph, as seen from the base. */
  private record Half(BitSet labels, int near, int far) {}

  private final Energy energy;
  private final SimpleGraph graph;
  private final List<Half> halves = new ArrayList<>();
  private final int base;
  private final boolean path;
  private final boolean separable;

  /** By edge and label, what the flows move to the edge's source. */
  final double[] messages;

  private HalfspaceCuts(Energy energy) {
    this.energy = energy;
    graph = energy.graph;
    int[][] neighbours =
        IntStream.range(0, energy.labels)
            .mapToObj(energy.instance.metric()::neighbours)
            .toArray(int[][]::new);
    base =
        IntStream.range(0, neighbours.length)
            .reduce((a, b) -> neighbours[b].length < neighbours[a].length ? b : a)
            .orElse(0);
    Set<BitSet> known = new HashSet<>();
    for (int near = 0; near < neighbours.length; near++) {
      for (int far : neighbours[near]) {
        BitSet side = new BitSet();
        for (int label = 0; label < neighbours.length; label++) {
          side.set(label, energy.distances[label][far] < energy.distances[label][near]);
        }
        if (!side.get(base) && known.add(side)) {
          halves.add(new Half(side, near, far));
        }
      }
    }
    halves.sort(Comparator.comparingInt(half -> -half.labels.cardinality()));
    path =
        halves.size() == neighbours.length - 1
            && Arrays.stream(neighbours).allMatch(own -> own.length <= 2);
    separable = isSeparable();
    messages = new double[graph.edgeCount() * energy.labels];
  }

  /** The method for an instance, if it is exact there. */
  static Optional<HalfspaceCuts> of(Energy energy) {
    if (energy.instance.labelGraph().shape().compareTo(LabelGraph.Shape.MEDIAN) > 0) {
      return Optional.empty();
    }
    HalfspaceCuts cuts = new HalfspaceCuts(energy);
    long stacked =
        (long) cuts.halves.size() * (energy.graph.nodeCount() + energy.graph.edgeCount());
    return Optional.of(cuts)
        .filter(any -> cuts.separable || (cuts.path && stacked <= MOST_STACKED_ARCS));
  }

  /** An optimal labeling, unless the effort ends first. */
  Optional<int[]> solve(Effort effort) {
    BitSet[] sides = Stream.generate(BitSet::new).limit(graph.nodeCount()).toArray(BitSet[]::new);
    int layers = separable ? 1 : halves.size();
    for (int first = 0; first < halves.size(); first += layers) {
      if (!cut(first, layers, sides, effort)) {
        return Optional.empty();
      }
    }
    Map<BitSet, Integer> labels = new HashMap<>();
    for (int label : IntStream.range(0, energy.labels).toArray()) {
      BitSet signature = new BitSet();
      IntStream.range(0, halves.size())
          .filter(half -> halves.get(half).labels.get(label))
          .forEach(signature::set);
      labels.put(signature, label);
    }
    // Only the rounding of decimals can make cuts disagree.
    return Optional.of(
        Arrays.stream(sides).mapToInt(own -> labels.getOrDefault(own, base)).toArray());
  }

  private boolean cut(int first, int layers, BitSet[] sides, Effort effort) {
    int edges = graph.edgeCount();
    MinCut cut = new MinCut(sides.length * layers, edges * layers + sides.length * (layers - 1));
    for (int place = 0; place < edges * layers; place++) {
      int edge = place / layers;
      double room = room(edge, halves.get(first + place % layers));
      cut.addArc(
          graph.source(edge) * layers + place % layers,
          graph.target(edge) * layers + place % layers,
          room,
          room);
    }
    for (int place = 0; place < sides.length * layers; place++) {
      cut.supply(place, -step(place / layers, halves.get(first + place % layers)));
      if (place % layers > 0) {
        cut.addArc(place, place - 1, Double.POSITIVE_INFINITY, 0);
      }
    }
    if (!cut.solve(effort)) {
      return false;
    }
    IntStream.range(0, sides.length * layers)
        .filter(cut::onSourceSide)
        .forEach(place -> sides[place / layers].set(first + place % layers));
    for (int place = 0; place < edges * layers; place++) {
      Half half = halves.get(first + place % layers);
      double flow = cut.roomBack(2 * place) - room(place / layers, half);
      for (int label = half.labels.nextSetBit(0);
          label >= 0;
          label = half.labels.nextSetBit(label + 1)) {
        messages[place / layers * energy.labels + label] += flow;
      }
    }
    return true;
  }

  private double room(int edge, Half half) {
    return energy.weights[edge] * energy.distances[half.near][half.far];
  }

  private double step(int node, Half half) {
    return energy.costs[node * energy.labels + half.far]
        - energy.costs[node * energy.labels + half.near];
  }

  /**
   * Whether each node's costs are sums over the halves, and on a path rise ever faster, as the cuts
   * need.
   */
  private boolean isSeparable() {
    int[][] around = related((wider, half) -> half.labels.stream().allMatch(wider.labels::get));
    int[][] beside = related((wider, half) -> !wider.labels.intersects(half.labels));
    int[][] members =
        halves.stream().map(half -> half.labels.stream().toArray()).toArray(int[][]::new);
    return IntStream.range(0, graph.nodeCount())
        .allMatch(node -> isSeparable(node, around, beside, members));
  }

  private boolean isSeparable(int node, int[][] around, int[][] beside, int[][] members) {
    double[] sums = new double[energy.labels];
    double[] rates = new double[halves.size()];
    double size =
        Arrays.stream(energy.costs, node * sums.length, (node + 1) * sums.length).max().orElse(0);
    double slack = energy.instance.exact() ? 0 : Tolerance.RELATIVE / 1000 * size;
    for (int index = 0; index < rates.length; index++) {
      Half half = halves.get(index);
      double length = energy.distances[half.near][half.far];
      double step = step(node, half);
      for (int label : members[index]) {
        sums[label] += step;
      }
      rates[index] = step / length;
      double most = rates[index] + slack / length;
      if (Arrays.stream(around[index]).anyMatch(other -> rates[other] > most)
          || Arrays.stream(beside[index]).anyMatch(other -> -rates[other] > most)) {
        return false;
      }
    }
    return IntStream.range(0, sums.length)
        .allMatch(
            label ->
                Math.abs(
                        energy.costs[node * sums.length + base]
                            + sums[label]
                            - energy.costs[node * sums.length + label])
                    <= slack);
  }

  /** For each half, those before it that stand in a relation to it. */
  private int[][] related(BiPredicate<Half, Half> relation) {
    return IntStream.range(0, halves.size())
        .mapToObj(
            index ->
                IntStream.range(0, index)
                    .filter(other -> relation.test(halves.get(other), halves.get(index)))
                    .toArray())
        .toArray(int[][]::new);
  }
}
