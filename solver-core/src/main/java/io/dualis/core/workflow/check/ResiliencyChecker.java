package io.dualis.core.workflow.check;

import io.dualis.core.api.Table;
import io.dualis.core.api.Wording;
import io.dualis.core.spi.Checker;
import io.dualis.core.spi.Rejection;
import io.dualis.core.workflow.model.Plan;
import io.dualis.core.workflow.model.Resiliency;
import io.dualis.core.workflow.model.Workflow;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Recomputes how many absences the contingencies cover. A row covers as many further ones as its
 * {@link StandIns} do. If it has a row below it for each user of its plan, it also covers one more
 * than the weakest of those, since an absence that spoils the plan includes such a user.
 */
public final class ResiliencyChecker {
  private ResiliencyChecker() {}

  /**
   * The number of absences that the solution proves to be survived, counted up to {@code enough}.
   */
  public static int survived(Workflow workflow, Map<String, Table> solution, int enough) {
    new PlanChecker(workflow, Checker.table(solution, Plan.TABLE)).requireValid();
    Table table = Checker.table(solution, Resiliency.CONTINGENCIES);
    Map<BitSet, Integer> covered = new HashMap<>();
    int[] sizes =
        IntStream.range(0, table.size()).map(row -> table.texts(row, "absent").size()).toArray();
    List<Integer> largestFirst =
        IntStream.range(0, table.size())
            .boxed()
            .sorted(Comparator.comparing(row -> -sizes[row]))
            .toList();
    for (int row : largestFirst) {
      BitSet absent = new BitSet();
      table.texts(row, "absent").forEach(id -> absent.set(user(workflow, id)));
      int[] plan = validPlan(workflow, table.texts(row, "users"));
      int weakest = workflow.users().size() - 1;
      for (int step = 0; step < plan.length; step++) {
        if (workflow.doneBy(step) < 0) {
          BitSet more = (BitSet) absent.clone();
          more.set(plan[step]);
          if (absent.get(plan[step])) {
            throw new Rejection(
                Wording.quote(workflow.users().get(plan[step])) + " is absent, yet has a step");
          }
          weakest = Math.min(weakest, covered.getOrDefault(more, -1));
        }
      }
      int needed = enough - absent.cardinality();
      covered.put(
          absent,
          weakest + 1 >= needed
              ? weakest + 1
              : Math.max(weakest + 1, StandIns.margin(workflow, plan, absent, needed)));
    }
    Integer survived = covered.get(new BitSet());
    if (survived == null) {
      throw new Rejection("the contingencies have no plan for when nobody is absent");
    }
    return Math.min(survived, enough);
  }

  /** The users in the table {@code absent}. */
  public static BitSet breakers(Workflow workflow, Table absent) {
    BitSet users = new BitSet();
    IntStream.range(0, absent.size())
        .forEach(row -> users.set(user(workflow, absent.text(row, "user"))));
    return users;
  }

  private static int[] validPlan(Workflow workflow, List<String> users) {
    if (users.size() != workflow.steps().size()) {
      throw new Rejection("a contingency must name one user for each step");
    }
    int[] plan = users.stream().mapToInt(id -> user(workflow, id)).toArray();
    new PlanChecker(workflow, new Plan(workflow, plan).toTable()).requireValid();
    return plan;
  }

  private static int user(Workflow workflow, String id) {
    if (workflow.userIndex(id) < 0) {
      throw new Rejection("the workflow has no user " + Wording.quote(id));
    }
    return workflow.userIndex(id);
  }
}
