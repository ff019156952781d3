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

  /** The claims of a proof of survival. They add up, since no user is in two reserves. */
  @Internal
  public static final TableSchema RESERVES =
      TableSchema.of(
          "reserves",
          "Disjoint sets of users, and how many of each must be away before there is no plan.",
          Column.text("reserve"),
          Column.number("strength"),
          Column.texts("users"));

  /** The proof of each reserve's strength. */
  @Internal
  public static final TableSchema CONTINGENCIES =
      TableSchema.of(
          "contingencies",
          "For some absences from a reserve, the user of each step, and who stands in for whom.",
          Column.text("reserve"),
          Column.texts("absent"),
          Column.texts("users"),
          Column.texts("standIns"),
          Column.texts("standInFor"));

  /** Keeps a copy of the breakers. */
  @Internal
  public Resiliency {
    breakers = List.copyOf(breakers);
  }
}
