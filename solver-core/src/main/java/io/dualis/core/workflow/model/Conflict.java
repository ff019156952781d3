package io.dualis.core.workflow.model;

import io.dualis.core.api.Column;
import io.dualis.core.api.Internal;
import io.dualis.core.api.Table;
import io.dualis.core.api.TableSchema;
import io.dualis.core.api.Wording;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Steps that cannot be staffed under some rules, which name no other steps.
 *
 * @param rules places in the workflow's rules
 * @param minimal whether there is a plan without any one of the rules or steps
 */
@Internal
public record Conflict(List<Integer> rules, List<String> steps, boolean minimal) {
  /** The solution table of an infeasible workflow. */
  public static final TableSchema TABLE =
      TableSchema.of(
          "conflict",
          "The rules, counted from 1, and the steps that cannot hold together.",
          Column.text("kind"),
          Column.text("id"),
          Column.text("description").optional());

  /** The workflow of these rules and steps alone. */
  public Workflow within(Workflow workflow) {
    return workflow.part(steps, rules.stream().map(workflow.rules()::get).toList());
  }

  public Table toTable(Workflow workflow) {
    Table.Builder table = Table.builder(TABLE);
    rules.forEach(
        rule -> table.add("rule", String.valueOf(rule + 1), workflow.rules().get(rule).toString()));
    steps.forEach(step -> table.add("step", step, null));
    return table.build();
  }

  /** What besides rules and authorisations narrows the choice for its steps; may be empty. */
  public String circumstances(Workflow workflow) {
    List<String> facts = new ArrayList<>();
    BitSet able = new BitSet();
    for (String id : steps) {
      int step = workflow.stepIndex(id);
      able.or(workflow.authorised(step));
      if (workflow.doneBy(step) >= 0) {
        facts.add(workflow.users().get(workflow.doneBy(step)) + " has already done " + id);
      }
    }
    able.stream()
        .filter(user -> workflow.capacity(user) < steps.size())
        .forEach(
            user ->
                facts.add(
                    workflow.users().get(user) + " has the capacity " + workflow.capacity(user)));
    return facts.isEmpty() ? "" : " (" + Wording.list(facts) + ")";
  }

  /** The conflict in the user's names. */
  public String sentence(Workflow workflow) {
    String which = (steps.size() == 1 ? "the step " : "the steps ") + Wording.list(steps);
    if (rules.isEmpty()) {
      return which + " cannot be staffed, whatever the rules";
    }
    List<String> named = rules.stream().map(rule -> workflow.rules().get(rule).toString()).toList();
    return which
        + " cannot be staffed under "
        + (rules.size() == 1 ? "the rule " : "the rules ")
        + Wording.list(named);
  }
}
