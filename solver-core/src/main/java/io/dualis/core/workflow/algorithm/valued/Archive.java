package io.dualis.core.workflow.algorithm.valued;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The best plans so far: the cheapest one, or all that no other dominates. Immutable.
 *
 * @param points by rising authorisation cost, and so by falling constraint cost
 * @param ceiling a total that every plan must be below
 * @param nodes the nodes that were searched
 */
record Archive(Goal goal, List<Point> points, long ceiling, long nodes) implements Serializable {
  /** Which plans are wanted. */
  enum Goal {
    CHEAPEST,
    FRONT
  }

  /** Each step's user, and the two costs in the units of the {@link Tariff}. */
  record Point(List<Integer> plan, long authorisation, long constraint) implements Serializable {
    int[] users() {
      return plan.stream().mapToInt(Integer::intValue).toArray();
    }

    long total() {
      return authorisation + constraint;
    }
  }

  static Archive empty(Goal goal) {
    return new Archive(goal, List.of(), Tariff.NEVER, 0);
  }

  /** An archive for the cheapest plan, if its total is below a ceiling. */
  static Archive under(long ceiling) {
    return new Archive(Goal.CHEAPEST, List.of(), ceiling, 0);
  }

  /** {@link Tariff#NEVER} if there is no plan. */
  long leastTotal() {
    return points.stream().mapToLong(Point::total).min().orElse(Tariff.NEVER);
  }

  /** Whether a plan could be kept whose two costs, and whose total, are at least these. */
  boolean admits(long authorisation, long constraint, long total) {
    if (total >= ceiling) {
      return false;
    }
    if (goal == Goal.CHEAPEST) {
      return points.isEmpty() || total < points.get(0).total();
    }
    // What no point dominates is a union of boxes, one below each inner corner of the staircase.
    long mostConstraint = Tariff.NEVER;
    for (int i = 0; i <= points.size() && constraint <= mostConstraint; i++) {
      long mostAuthorisation = i < points.size() ? points.get(i).authorisation() - 1 : Tariff.NEVER;
      if (authorisation <= mostAuthorisation && total <= mostAuthorisation + mostConstraint) {
        return true;
      }
      mostConstraint = i < points.size() ? points.get(i).constraint() - 1 : 0;
    }
    return false;
  }

  /** How much the authorisation cost of a plan can rise before it is not admitted; may be < 0. */
  long slack(long authorisation, long constraint) {
    if (goal == Goal.CHEAPEST && !points.isEmpty()) {
      return points.get(0).total() - 1 - authorisation - constraint;
    }
    for (Point point : points) {
      if (point.constraint() <= constraint) {
        return point.authorisation() - 1 - authorisation;
      }
    }
    return ceiling - 1 - authorisation - constraint;
  }

  /** This archive with the point, unless it has one that is as good. */
  Archive with(Point point) {
    if (!admits(point.authorisation(), point.constraint(), point.total())) {
      return this;
    }
    List<Point> kept = new ArrayList<>(List.of(point));
    if (goal == Goal.FRONT) {
      points.stream()
          .filter(
              old ->
                  old.authorisation() < point.authorisation()
                      || old.constraint() < point.constraint())
          .forEach(kept::add);
      kept.sort(Comparator.comparingLong(Point::authorisation));
    }
    return new Archive(goal, kept, ceiling, nodes);
  }

  Archive withNodes(long count) {
    return new Archive(goal, points, ceiling, count);
  }
}
