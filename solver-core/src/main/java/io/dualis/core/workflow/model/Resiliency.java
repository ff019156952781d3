package io.dualis.core.workflow.model;

import io.dualis.core.api.Column;
import io.dualis.core.api.Internal;
import io.dualis.core.api.TableSchema;
import java.util.List;

/**
 * How well a workflow survives absences.
 *
 * @param plan a plan for when nobody is away
 * @param survives a number of users who may be away at once, whoever they are
 * @param breakers users whose joint absence leaves no plan; empty if none were looked for or found
 */
public record Resiliency(Plan plan, int survives, List<String> breakers) {
  /** The users who break a workflow. */
  @Internal
  public static final TableSchema ABSENT =
      TableSchema.of("absent", "Users whose joint absence leaves no plan.", Column.text("user"));

  /** The proof that it survives. */
  @Internal
  public static final TableSchema CONTINGENCIES =
      TableSchema.of(
          "contingencies",
          "For some sets of absent users, the user of each step; together they cover every absence.",
          Column.texts("absent"),
          Column.texts("users"));

  /** Keeps a copy of the breakers. */
  public Resiliency {
    breakers = List.copyOf(breakers);
  }
}
