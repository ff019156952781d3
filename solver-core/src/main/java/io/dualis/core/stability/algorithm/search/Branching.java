package io.dualis.core.stability.algorithm.search;

import static io.dualis.core.graph.Multigraph.NONE;

import io.dualis.core.spi.Effort;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Depth-first branch and bound over questions that are answered yes or no. */
public final class Branching {
  /** What is decided of a question. */
  public enum Choice {
    OPEN,
    YES,
    NO
  }

  /**
   * A relaxation's verdict on some choices.
   *
   * @param bound no change that follows them costs less
   * @param question an open one, or none if the relaxation has found the best change that follows
   *     them. Its bound may then still lie below that cost by rounding
   * @param yesFirst which answer is the more promising
   */
  public record Split(double bound, int question, boolean yesFirst) {
    /** For choices that allow nothing better than the best change so far. */
    public static final Split PRUNED = new Split(Double.POSITIVE_INFINITY, NONE, false);
  }

  private record Node(int question, Choice choice, double bound, @Nullable Node parent) {}

  /** Sums that are not whole count as equal within this share, a small part of the checker's. */
  private static final double PRECISION = 1e-11;

  private static final double LARGEST_ALLOWANCE = 0.25;

  private Branching() {}

  /** Whether a cost or bound is below another by more than rounding could explain. */
  public static boolean undercuts(double value, double best) {
    return value < best - Math.min(PRECISION * best, Math.max(LARGEST_ALLOWANCE, Math.ulp(value)))
        || (Double.isInfinite(best) && value < best);
  }

  /**
   * Searches until the effort is spent.
   *
   * @param relaxation also keeps the changes that it comes upon; its verdict is ignored if the
   *     effort ran out meanwhile
   * @param best the cost of the best of those
   * @return a lower bound, which is that cost if the search has ended
   */
  public static double search(
      int questions, Function<Choice[], Split> relaxation, DoubleSupplier best, Effort effort) {
    Deque<Node> stack = new ArrayDeque<>();
    stack.push(new Node(NONE, Choice.OPEN, 0, null));
    Choice[] choices = new Choice[questions];
    while (!stack.isEmpty() && !effort.spent()) {
      Node node = stack.pop();
      if (!undercuts(node.bound, best.getAsDouble())) {
        continue;
      }
      Arrays.fill(choices, Choice.OPEN);
      for (Node step = node; step.parent != null; step = step.parent) {
        choices[step.question] = step.choice;
      }
      effort.add(questions);
      Split split = relaxation.apply(choices);
      if (effort.spent()) {
        stack.push(node);
      } else if (split.question != NONE && undercuts(split.bound, best.getAsDouble())) {
        stack.push(
            new Node(split.question, split.yesFirst ? Choice.NO : Choice.YES, split.bound, node));
        stack.push(
            new Node(split.question, split.yesFirst ? Choice.YES : Choice.NO, split.bound, node));
      }
    }
    return stack.stream().mapToDouble(Node::bound).reduce(best.getAsDouble(), Math::min);
  }

  /** The bound, or the cost where the two differ only by rounding. */
  public static double settled(double bound, double cost) {
    return undercuts(bound, cost) ? bound : cost;
  }
}
