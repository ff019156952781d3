package io.dualis.core.network.algorithm.tree;

import static io.dualis.core.graph.Multigraph.NONE;

import io.dualis.core.graph.Frontier;
import io.dualis.core.graph.Multigraph;
import io.dualis.core.network.algorithm.paths.CostGraph;
import io.dualis.core.spi.Effort;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Wong's dual ascent on the directed cut relaxation, where an arc also pays for the node it enters.
 *
 * <p>Each goal raises the cuts around the nodes that reach it for free, the goal with the smallest
 * cut first. A turn raises many nested cuts at once, by one search backwards. A goal stops at the
 * root, when its prize is spent, or to wait for another goal that it has met. Without a root, the
 * bound is what was raised less the most that rooting the tree at one goal would save.
 *
 * <p>The bound may stay below the value of the relaxation. A turn takes O(m log n) time at worst.
 */
final class DualAscent {
  /** A turn lasts until the goal's score is this many times that of the next. */
  private static final double LENIENCE = 1.25;

  /** The score counts a node as this share of an arc, so that large sets take few turns. */
  private static final double NODE_SHARE = 1.0 / 16;

  /** A turn ends before a node whose degree is this many times the score allowed. */
  private static final int HUB = 8;

  /** The share of what was raised that rounding may have added. */
  private static final double ROUNDING = 1e-12;

  final TreeInstance instance;
  private final Multigraph graph;
  private final int root;
  private final int[] twin;

  /** At each arc, what is left of the cost of coming the other way. */
  private final double[] reduced;

  /** The same for when nothing was left, by a clock that is the sum raised. */
  private final double[] tightSince;

  private final double[] unspent;
  private final double[] depth;
  private final Frontier frontier;
  private final IntArrayList inside = new IntArrayList();
  private final boolean[] isInside;
  private final Turns turns;
  private int @Nullable [] guide;
  private @Nullable Potentials potentials;
  private int deepest;
  private double raised;
  private int cut;
  private int guideCut;

  /** Prepares an ascent towards a terminal, or towards {@link Multigraph#NONE} if there is none. */
  DualAscent(TreeInstance instance, int root) {
    this.instance = instance;
    this.root = root;
    graph = instance.graph;
    twin = graph.twins();
    reduced = new double[twin.length];
    tightSince = new double[instance.costs.directed ? twin.length : 0];
    for (int node = 0; node < graph.nodeCount(); node++) {
      for (int arc = graph.firstArc(node); arc < graph.firstArc(node + 1); arc++) {
        boolean enters = instance.costs.leaves(graph.edge(arc), graph.head(arc));
        reduced[arc] =
            enters
                ? instance.costs.edgeCost[graph.edge(arc)] + instance.costs.nodeCost[node]
                : Double.POSITIVE_INFINITY;
      }
    }
    unspent = instance.prize.clone();
    depth = new double[graph.nodeCount()];
    isInside = new boolean[graph.nodeCount()];
    frontier = new Frontier(graph.nodeCount());
    turns = new Turns(instance, root);
    deepest = root == NONE ? instance.richest() : root;
  }

  /** Prefers the cuts that this tree crosses once, which are the only ones that can prove it. */
  DualAscent guidedBy(Tree tree) {
    guide = new int[graph.nodeCount()];
    Tree.descend(instance, tree.edges, root == NONE ? tree.top : root, guide);
    return this;
  }

  /** Records the dual, and ends early if that gets too large. */
  DualAscent recordingIn(Potentials record) {
    potentials = record;
    return this;
  }

  /** Ascends for as long as the effort lasts. The bound is valid at any time. */
  DualAscent run(Effort effort) {
    effort.add(instance.costs.sweep());
    while (turns.hasNext()
        && Double.isFinite(raised)
        && !effort.spent()
        && (potentials == null || !potentials.isFull())) {
      int goal = turns.next();
      double radius = grow(goal, LENIENCE * turns.nextScore());
      long arcs = 0;
      for (int place = 0; place < inside.size(); place++) {
        isInside[inside.getInt(place)] = false;
        arcs += graph.degree(inside.getInt(place));
      }
      if (radius > 0 && Double.isFinite(radius)) {
        charge(goal, radius);
      }
      raised += radius;
      effort.add(CostGraph.ARC_STEPS * arcs + (long) CostGraph.NODE_STEPS * inside.size());
    }
    return this;
  }

  /** Searches backwards from a goal until its turn ends, and returns how far. */
  private double grow(int goal, double mostScore) {
    frontier.clear();
    inside.clear();
    cut = 0;
    guideCut = 0;
    frontier.start(goal);
    int end = root != NONE || !turns.hasNext() ? deepest : NONE;
    double radius = 0;
    while (true) {
      if (frontier.nextDistance() > radius) {
        double score = (cut + NODE_SHARE * inside.size()) * Math.max(1, guideCut * guideCut);
        if (score > mostScore) {
          turns.postpone(goal, score);
          return radius;
        }
        if (frontier.nextDistance() >= unspent[goal]) {
          turns.retire(goal);
          return unspent[goal];
        }
        radius = frontier.nextDistance();
      }
      int node = frontier.next();
      if (node == end) {
        turns.finish(goal);
      }
      if (node == end || (node != goal && turns.waits(goal, node))) {
        for (int at = node; at != goal; at = graph.head(twin[frontier.via(at)])) {
          turns.follow(at, goal);
        }
        return radius;
      }
      if (graph.degree(node) > HUB * mostScore) {
        turns.postpone(goal, graph.degree(node));
        return radius;
      }
      admit(node);
    }
  }

  private void admit(int node) {
    inside.add(node);
    isInside[node] = true;
    double distance = frontier.distance(node);
    for (int arc = graph.firstArc(node); arc < graph.firstArc(node + 1); arc++) {
      int tail = graph.head(arc);
      if (isInside[tail]) {
        cut -= instance.costs.leaves(graph.edge(arc), node) ? 1 : 0;
        guideCut -= guide != null && guide[tail] == graph.edge(arc) ? 1 : 0;
      } else if (reduced[arc] < Double.POSITIVE_INFINITY) {
        cut++;
        guideCut += guide != null && guide[node] == graph.edge(arc) ? 1 : 0;
        frontier.reach(tail, distance + reduced[arc], arc);
      }
    }
  }

  /** Raises each cut of the search by the distance to the next. */
  private void charge(int goal, double radius) {
    unspent[goal] -= radius;
    for (int place = 0; place < inside.size(); place++) {
      int node = inside.getInt(place);
      double distance = frontier.distance(node);
      for (int arc = graph.firstArc(node); arc < graph.firstArc(node + 1); arc++) {
        double outside = Math.min(radius, frontier.distance(graph.head(arc)));
        if (outside > distance) {
          reduced[arc] =
              distance + reduced[arc] <= outside
                  ? 0
                  : Math.max(0, reduced[arc] - (outside - distance));
          if (tightSince.length > 0) {
            tightSince[arc] = raised + outside;
          }
        }
      }
      depth[node] += radius - distance;
      if (root == NONE && instance.prize[node] > 0 && saving(node) > saving(deepest)) {
        deepest = node;
      }
    }
    if (potentials != null) {
      potentials.raise(goal, inside, node -> radius - frontier.distance(node));
    }
  }

  private double saving(int node) {
    return depth[node] - instance.costs.nodeCost[node];
  }

  /** No tree costs less. Infinite if there is none. */
  double bound() {
    double saved = root == NONE && deepest != NONE ? Math.max(0, saving(deepest)) : 0;
    return instance.offset + (raised * (instance.costs.exact ? 1 : 1 - ROUNDING) - saved);
  }

  /** The root, or else the goal that is the best one by this dual. */
  int start() {
    return deepest;
  }

  /** What a tree pays beyond the bound for using an arc. */
  double reduced(int arc) {
    return reduced[twin[arc]];
  }

  /** What it pays beyond the bound for leaving a goal out. */
  double unspent(int goal) {
    return unspent[goal];
  }

  /** In a directed instance, orders the free arcs by when they became so. */
  double tightSince(int arc) {
    return tightSince[twin[arc]];
  }

  /** For each node, the least that a tree pays beyond the bound for the path down to it. */
  Frontier fromRoot() {
    Frontier paths = new Frontier(graph.nodeCount());
    for (int top : root == NONE ? instance.goals : new int[] {root}) {
      paths.reach(top, root == NONE ? Math.max(0, saving(deepest)) - saving(top) : 0, NONE);
    }
    return spread(paths, false);
  }

  /** The same for the path from it down to a goal. */
  Frontier toGoals() {
    Frontier paths = new Frontier(graph.nodeCount());
    Arrays.stream(instance.goals).filter(goal -> goal != root).forEach(paths::start);
    return spread(paths, true);
  }

  private Frontier spread(Frontier paths, boolean backwards) {
    return paths.spread(graph, (node, arc) -> reduced[backwards ? arc : twin[arc]]);
  }
}
