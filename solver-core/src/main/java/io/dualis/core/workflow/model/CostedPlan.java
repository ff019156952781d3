package io.dualis.core.workflow.model;

import io.dualis.core.api.Column;
import io.dualis.core.api.Internal;
import io.dualis.core.api.TableSchema;

/** A plan that may break rules which have a penalty, and what it costs. Immutable. */
public final class CostedPlan {
  /** What a plan breaks. A rule has its number, from 1; an unauthorised step has its user. */
  @Internal
  public static final TableSchema BROKEN =
      TableSchema.of(
          "broken",
          "The rules that the plan breaks, and the steps that it gives to unauthorised users.",
          Column.text("type"),
          Column.text("rule").optional(),
          Column.texts("steps"),
          Column.text("user").optional(),
          Column.number("cost"));

  /** The {@code type} of an unauthorised step in {@link #BROKEN}. */
  @Internal public static final String UNAUTHORISED = "unauthorised";

  /** The costs of a front's points. */
  @Internal
  public static final TableSchema FRONT =
      TableSchema.of(
          "front",
          "The pairs of costs that no plan beats in both, by rising authorisation cost.",
          Column.text("point"),
          Column.number("authorisationCost"),
          Column.number("constraintCost"));

  /** The plans of a front's points. */
  @Internal
  public static final TableSchema FRONT_PLANS =
      TableSchema.of(
          "plan",
          "The user of each step, for each point.",
          Column.text("point"),
          Column.text("step"),
          Column.text("user"));

  private final Plan plan;
  private final double authorisationCost;
  private final double constraintCost;

  @Internal
  public CostedPlan(Plan plan, double authorisationCost, double constraintCost) {
    this.plan = plan;
    this.authorisationCost = authorisationCost;
    this.constraintCost = constraintCost;
  }

  /** Who performs each step. */
  public Plan plan() {
    return plan;
  }

  /** The sum of the steps' costs, with those of unauthorised steps. */
  public double authorisationCost() {
    return authorisationCost;
  }

  /** The sum of the penalties of the rules that are broken. */
  public double constraintCost() {
    return constraintCost;
  }

  @Override
  public String toString() {
    return plan + " at " + authorisationCost + " + " + constraintCost;
  }
}
