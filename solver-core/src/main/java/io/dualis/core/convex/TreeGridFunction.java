package io.dualis.core.convex;

import io.dualis.core.api.BadInputException;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * An L-convex function on a tree-grid whose terms depend on distances. Its steepest steps are
 * minimum cuts of a {@link KSubmodularSum}. Weights are not negative. A step takes two cuts, and
 * time for each term that grows with the depth of the tree.
 */
public final class TreeGridFunction implements LocalMinimiser<List<Integer>> {
  private record Anchor(int variable, int vertex, double weight) {}

  private record Tie(int first, int second, double weight, int slack) {}

  private final ZigzagTree tree;
  private final List<Anchor> anchors = new ArrayList<>();
  private final List<Tie> ties = new ArrayList<>();

  public TreeGridFunction(ZigzagTree tree) {
    this.tree = tree;
  }

  /** Adds a weight times the distance of a coordinate from a vertex. */
  public TreeGridFunction anchor(int variable, int vertex, double weight) {
    if (vertex < 0 || vertex >= tree.size()) {
      throw new BadInputException(
          "the anchor is "
              + vertex
              + " but must be a vertex of the tree, from 0 to "
              + (tree.size() - 1));
    }
    anchors.add(new Anchor(variable, vertex, KSubmodularSum.weight(weight)));
    return this;
  }

  /**
   * Adds a weight times the excess of two coordinates' distance over a slack, which must be even.
   */
  public TreeGridFunction tie(int first, int second, double weight, int slack) {
    if (slack < 0 || slack % 2 == 1) {
      throw new BadInputException("the slack is " + slack + " but must be even and not negative");
    }
    ties.add(new Tie(first, second, KSubmodularSum.weight(weight), slack));
    return this;
  }

  public double value(List<Integer> point) {
    return anchors.stream()
            .mapToDouble(own -> own.weight * tree.distance(point.get(own.variable), own.vertex))
            .sum()
        + ties.stream()
            .mapToDouble(
                own ->
                    own.weight
                        * Math.max(
                            0,
                            tree.distance(point.get(own.first), point.get(own.second)) - own.slack))
            .sum();
  }

  @Override
  public Optional<List<Integer>> steepest(List<Integer> point) {
    return Neighbourhood.steepest(tree, point, this::value, near -> minimise(point, near));
  }

  private int[] minimise(List<Integer> point, Neighbourhood<Integer> near) {
    KSubmodularSum local = new KSubmodularSum(near.sizes());
    anchors.forEach(own -> pull(local, near, own.variable, own.vertex, own.weight));
    for (Tie tie : ties) {
      IntList path = tree.path(point.get(tie.first), point.get(tie.second));
      int distance = path.size() - 1;
      if (distance > tie.slack) {
        pull(local, near, tie.first, point.get(tie.second), tie.weight);
        pull(local, near, tie.second, point.get(tie.first), tie.weight);
      } else if (distance == 0 && tie.slack == 0) {
        local.alike(tie.first, tie.second, tie.weight);
      } else if (distance == tie.slack && near.choices().get(tie.first).size() > 1) {
        int towardsSecond = near.choices().get(tie.first).indexOf(path.getInt(1));
        int towardsFirst = near.choices().get(tie.second).indexOf(path.getInt(distance - 1));
        local.either(tie.first, towardsSecond, tie.second, towardsFirst, tie.weight);
      }
    }
    return local.minimise();
  }

  private void pull(
      KSubmodularSum local, Neighbourhood<Integer> near, int variable, int vertex, double weight) {
    local.unary(
        variable,
        near.choices().get(variable).stream()
            .mapToDouble(choice -> weight * tree.distance(choice, vertex))
            .toArray());
  }
}
