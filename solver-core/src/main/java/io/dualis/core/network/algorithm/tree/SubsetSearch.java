package io.dualis.core.network.algorithm.tree;

import static io.dualis.core.graph.Multigraph.NONE;

import io.dualis.core.graph.Frontier;
import io.dualis.core.graph.IndexHeap;
import io.dualis.core.graph.Multigraph;
import io.dualis.core.spi.Effort;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The dynamic programme of Dreyfus and Wagner for few terminals, run as an A* search and pruned as
 * by Hougardy, Silvanus and Vygen.
 *
 * <p>A label is the cheapest tree from a node down to a set of terminals. What the rest of a tree
 * must cost follows from the potentials of a dual ascent. In an undirected graph, a label is also
 * useless if its set can be joined to another terminal for less.
 *
 * <p>Exact. For k terminals it takes O(4^k n + 2^k m log n) time at worst, so it gives up when its
 * labels or its effort run out.
 */
final class SubsetSearch {
  private static final int MOST_TERMINALS = 40;
  private static final int MOST_LABELS = 1_500_000;
  private static final long MOST_CELLS = 4_000_000;
  private static final int STEPS_PER_OFFER = 100;

  private final TreeInstance instance;
  private final Incumbent incumbent;
  private final Effort effort;
  private final int[] leaves;
  private final double bound;
  private final Frontier fromRoot;

  /** By node and leaf: what the leaf's cuts ask of a path between them. */
  private final double[][] paid;

  /** The paths from each leaf, and lastly from the root; none if the graph is directed. */
  private final List<Frontier> distances = new ArrayList<>();

  private final Long2DoubleOpenHashMap ceilings = new Long2DoubleOpenHashMap();
  private final Long2IntOpenHashMap labels = new Long2IntOpenHashMap();
  private final IndexHeap queue = new IndexHeap(1);
  private final IntArrayList[] settled;

  // By label: its set and node as one number, its cost, and the label that it extends, with either
  // the label that joined that or the complement of the edge that did.
  private final LongArrayList keys = new LongArrayList();
  private final DoubleArrayList costs = new DoubleArrayList();
  private final IntArrayList first = new IntArrayList();
  private final IntArrayList second = new IntArrayList();

  private SubsetSearch(TreeInstance instance, Incumbent incumbent, Effort effort) {
    this.instance = instance;
    this.incumbent = incumbent;
    this.effort = effort;
    int count = instance.graph.nodeCount();
    leaves = Arrays.stream(instance.terminals).filter(node -> node != instance.root).toArray();
    Potentials potentials = new Potentials(count);
    DualAscent dual = new DualAscent(instance, instance.root).recordingIn(potentials).run(effort);
    bound = dual.bound();
    fromRoot = dual.fromRoot();
    paid = new double[count][leaves.length];
    for (int leaf = 0; leaf < leaves.length; leaf++) {
      double[] height = new double[count];
      potentials.forEach(leaves[leaf], (value, node) -> height[node] = value);
      for (int node = 0; node < count; node++) {
        paid[node][leaf] = height[leaves[leaf]] - height[node];
      }
    }
    if (!instance.costs.directed) {
      IntStream.concat(Arrays.stream(leaves), IntStream.of(instance.root))
          .forEach(terminal -> distances.add(instance.costs.search(terminal, false)));
      effort.add(distances.size() * instance.costs.sweep());
    }
    settled = new IntArrayList[count];
    Arrays.setAll(settled, node -> new IntArrayList());
    labels.defaultReturnValue(NONE);
    ceilings.defaultReturnValue(Double.POSITIVE_INFINITY);
  }

  /** Says whether it has shown that the incumbent, which it may improve, is the best. */
  static boolean solves(TreeInstance instance, Incumbent incumbent, Effort effort) {
    int count = instance.terminals.length;
    return count == instance.goals.length
        && count <= MOST_TERMINALS
        && (long) count * instance.graph.nodeCount() <= MOST_CELLS
        && new SubsetSearch(instance, incumbent, effort).run();
  }

  private boolean run() {
    for (int leaf = 0; leaf < leaves.length; leaf++) {
      offer(1L << leaf, leaves[leaf], 0, NONE, NONE);
    }
    long goal = key((1L << leaves.length) - 1, instance.root);
    while (!queue.isEmpty() && keys.size() < MOST_LABELS && !effort.spent()) {
      int label = queue.pop();
      if (keys.getLong(label) == goal) {
        incumbent.offer(instance, tree(label));
        return true;
      }
      expand(label);
    }
    return queue.isEmpty();
  }

  private void expand(int label) {
    Multigraph graph = instance.graph;
    int node = (int) (keys.getLong(label) >>> leaves.length);
    long set = keys.getLong(label) ^ key(0, node);
    double cost = costs.getDouble(label);
    if (isDominated(set, cost)) {
      return;
    }
    double ceiling = ceilings.get(set);
    for (int other = 0; other < distances.size(); other++) {
      if ((set >>> other & 1) == 0) {
        ceiling = Math.min(ceiling, cost + distances.get(other).distance(node));
      }
    }
    ceilings.put(set, ceiling);
    for (int arc = graph.firstArc(node); arc < graph.firstArc(node + 1); arc++) {
      int edge = graph.edge(arc);
      if (instance.costs.leaves(edge, graph.head(arc))) {
        offer(
            set,
            graph.head(arc),
            cost + instance.costs.nodeCost[node] + instance.costs.edgeCost[edge],
            label,
            ~edge);
      }
    }
    for (int place = 0; place < settled[node].size(); place++) {
      int other = settled[node].getInt(place);
      if ((keys.getLong(other) & set) == 0) {
        offer(
            set | (keys.getLong(other) ^ key(0, node)),
            node,
            cost + costs.getDouble(other),
            label,
            other);
      }
    }
    effort.add(3L * STEPS_PER_OFFER + 4L * settled[node].size());
    settled[node].add(label);
  }

  private void offer(long set, int node, double cost, int extended, int joined) {
    effort.add(STEPS_PER_OFFER);
    double estimate = bound + cost + fromRoot.distance(node);
    for (long rest = set; rest != 0; rest &= rest - 1) {
      estimate -= paid[node][Long.numberOfTrailingZeros(rest)];
    }
    if (incumbent.excludes(estimate) || isDominated(set, cost)) {
      return;
    }
    int known = labels.get(key(set, node));
    // A better tree is a new label, so that those which were built on the old one stay whole.
    if (known == NONE || !instance.costs.settles(cost, costs.getDouble(known))) {
      labels.put(key(set, node), keys.size());
      queue.offer(keys.size(), estimate);
      keys.add(key(set, node));
      costs.add(cost);
      first.add(extended);
      second.add(joined);
    }
  }

  private boolean isDominated(long set, double cost) {
    return !instance.costs.settles(ceilings.get(set), cost);
  }

  private long key(long set, int node) {
    return ((long) node << leaves.length) | set;
  }

  private Tree tree(int label) {
    IntArrayList edges = new IntArrayList();
    IntArrayList pending = IntArrayList.of(label);
    while (!pending.isEmpty()) {
      int next = pending.popInt();
      if (first.getInt(next) != NONE) {
        pending.add(first.getInt(next));
        if (second.getInt(next) >= 0) {
          pending.add(second.getInt(next));
        } else {
          edges.add(~second.getInt(next));
        }
      }
    }
    return Tree.of(instance, edges.toIntArray());
  }
}
