package io.dualis.core.workflow;

import io.dualis.core.api.Result;
import io.dualis.core.api.Table;
import io.dualis.core.figure.Curves;
import io.dualis.core.figure.Figure;
import io.dualis.core.figure.Matrix;
import io.dualis.core.figure.Style;
import io.dualis.core.graph.sketch.Mark;
import io.dualis.core.graph.sketch.NetworkSketch;
import io.dualis.core.spi.Illustrator;
import io.dualis.core.workflow.model.Conflict;
import io.dualis.core.workflow.model.CostedPlan;
import io.dualis.core.workflow.model.Plan;
import io.dualis.core.workflow.model.Resiliency;
import io.dualis.core.workflow.model.Rule;
import io.dualis.core.workflow.model.Workflow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Shows a workflow's plan, its conflict, or its Pareto front. */
final class WorkflowIllustrator implements Illustrator<Workflow> {
  private static final int MOST_POINTS = 5000;

  /** A step with more users than this is hardly short of them. */
  private static final int MOST_USERS_OF_A_STEP = 8;

  @Override
  public List<Figure> figures(Result result, @Nullable Workflow workflow) {
    Table front = result.solution().get(CostedPlan.FRONT.name());
    Table plan = result.solution().get(Plan.TABLE.name());
    Table conflict = result.solution().get(Conflict.TABLE.name());
    List<Figure> figures = new ArrayList<>();
    if (front != null) {
      figures.add(front(front));
    } else if (plan != null) {
      figures.add(plan(plan, workflow));
    }
    if (conflict != null) {
      figures.addAll(
          conflict(
              conflict,
              workflow,
              new HashSet<>(column(result.solution().get(Resiliency.ABSENT.name()), "user"))));
    }
    return figures;
  }

  private static Figure front(Table front) {
    int[] rows = Figure.spread(front.size(), MOST_POINTS);
    Figure figure =
        new Curves("authorisation cost", "constraint cost")
            .stepped()
            .view("")
            .line(
                "Plans",
                false,
                Arrays.stream(rows)
                    .mapToDouble(row -> front.number(row, "authorisationCost"))
                    .toArray(),
                Arrays.stream(rows)
                    .mapToDouble(row -> front.number(row, "constraintCost"))
                    .toArray())
            .figure("Pareto front")
            .noting("Each point is a plan that no other plan found beats in both costs.");
    return rows.length == front.size()
        ? figure
        : figure.noting("This is a sample of its " + Figure.count(front.size()) + " points.");
  }

  private static Figure plan(Table plan, @Nullable Workflow workflow) {
    List<String> steps = column(plan, "step");
    Map<String, String> userOf = new HashMap<>();
    IntStream.range(0, plan.size())
        .forEach(row -> userOf.put(steps.get(row), plan.text(row, "user")));
    Set<String> users = new LinkedHashSet<>(column(plan, "user"));
    if (workflow != null && workflow.users().size() <= Matrix.MOST_LINES / 4) {
      users.addAll(workflow.users());
    }
    Matrix matrix = new Matrix(steps, List.copyOf(users));
    BiPredicate<String, String> performs = (step, user) -> user.equals(userOf.get(step));
    if (workflow == null) {
      matrix.mark("Performs", Style.STRONG, performs);
    } else {
      BiPredicate<String, String> may =
          (step, user) -> workflow.isAuthorised(workflow.userIndex(user), workflow.stepIndex(step));
      matrix.mark("Authorised", Style.FAINT, may.and(performs.negate()));
      matrix.mark("Performs", Style.STRONG, may.and(performs));
      matrix.mark("Performs without authorisation", Style.ALERT, performs.and(may.negate()));
    }
    Figure figure = matrix.figure("Plan");
    if (workflow != null && users.size() < workflow.users().size()) {
      figure = figure.noting("Users without a step are left out.");
    }
    return steps.size() <= Matrix.MOST_LINES
        ? figure
        : figure.noting(
            "This is a sample: the first %d of %s steps."
                .formatted(Matrix.MOST_LINES, Figure.count(steps.size())));
  }

  /** Steps, rules and users may share an id, so each is called by its kind. */
  private static List<Figure> conflict(
      Table conflict, @Nullable Workflow workflow, Set<String> absent) {
    List<Mark> steps = new ArrayList<>();
    List<Mark> rules = new ArrayList<>();
    List<Mark> present = new ArrayList<>();
    List<Mark> away = new ArrayList<>();
    for (int row = 0; row < conflict.size(); row++) {
      String id = conflict.text(row, "id");
      String name = conflict.text(row, "kind") + " " + id;
      if (conflict.text(row, "kind").equals("rule")) {
        Rule rule = workflow == null ? null : workflow.rules().get(Integer.parseInt(id) - 1);
        String node = rule == null ? name : name + ": " + rule.type().label();
        rules.add(
            new Mark(node, null, "", Objects.toString(conflict.cell(row, "description"), "")));
        (rule == null ? List.<String>of() : rule.scope())
            .forEach(step -> rules.add(new Mark(node, "step " + step, "", "")));
      } else {
        steps.add(Mark.node(name));
        for (String user : fewUsers(workflow, id)) {
          (absent.contains(user) ? away : present)
              .addAll(List.of(Mark.node("user " + user), new Mark("user " + user, name, "", "")));
        }
      }
    }
    NetworkSketch sketch = new NetworkSketch();
    sketch.mark("Step", Style.KEY, steps::stream);
    sketch.mark("Rule", Style.ALERT, rules::stream);
    sketch.mark("Authorised user", Style.STRONG, present::stream);
    sketch.mark("Absent user", Style.FAINT, away::stream);
    return sketch.figures("Conflict").stream()
        .map(
            figure ->
                figure.noting(
                    "These steps cannot be staffed under these rules. A step's users are shown if it has at most "
                        + MOST_USERS_OF_A_STEP
                        + "."))
        .toList();
  }

  private static List<String> fewUsers(@Nullable Workflow workflow, String step) {
    if (workflow == null) {
      return List.of();
    }
    BitSet users = workflow.authorised(workflow.stepIndex(step));
    return users.cardinality() > MOST_USERS_OF_A_STEP
        ? List.of()
        : users.stream().mapToObj(workflow.users()::get).toList();
  }

  private static List<String> column(@Nullable Table table, String name) {
    return table == null
        ? List.of()
        : IntStream.range(0, table.size()).mapToObj(row -> table.text(row, name)).toList();
  }
}
