package io.dualis.core.workflow.algorithm.valued;

import io.dualis.core.workflow.algorithm.tree.Decision;
import io.dualis.core.workflow.model.Workflow;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** A relation. Its questions follow the cheapest tuple left, so only listed users are tried. */
final class TupleConstraint extends Constraint {
  private static final long serialVersionUID = 1L;

  private final int[][] tuples;

  TupleConstraint(Workflow workflow, int index) {
    super(workflow, index);
    tuples =
        workflow.rules().get(index).allowed().stream()
            .map(workflow::userIndexes)
            .toArray(int[][]::new);
  }

  @Override
  boolean holds(int[] plan) {
    for (int[] tuple : tuples) {
      if (firstDifference(tuple, plan) == scope.length) {
        return true;
      }
    }
    return false;
  }

  @Override
  boolean narrow(Node node) {
    List<int[]> left = Arrays.stream(tuples).filter(tuple -> isLeft(node, tuple)).toList();
    for (int position = 0; position < scope.length; position++) {
      BitSet listed = new BitSet();
      for (int[] tuple : left) {
        listed.set(tuple[position]);
      }
      if (!node.restrict(scope[position], listed)) {
        return false;
      }
    }
    return true;
  }

  @Override
  Optional<Decision> question(Node node, int[] plan) {
    return Arrays.stream(tuples)
        .filter(tuple -> isLeft(node, tuple))
        .min(Comparator.comparingDouble(tuple -> cost(node, tuple)))
        .map(
            tuple -> {
              int position = firstDifference(tuple, plan);
              return new Decision.Performer(scope[position], tuple[position], true);
            });
  }

  private boolean isLeft(Node node, int[] tuple) {
    for (int position = 0; position < scope.length; position++) {
      if (!node.blockOf(scope[position]).users.get(tuple[position])) {
        return false;
      }
    }
    return true;
  }

  private double cost(Node node, int[] tuple) {
    double sum = 0;
    for (int position = 0; position < scope.length; position++) {
      Block block = node.blockOf(scope[position]);
      sum += (double) block.cost(tuple[position]) / block.steps.length;
    }
    return sum;
  }

  private int firstDifference(int[] tuple, int[] plan) {
    int position = 0;
    while (position < scope.length && tuple[position] == plan[scope[position]]) {
      position++;
    }
    return position;
  }
}
