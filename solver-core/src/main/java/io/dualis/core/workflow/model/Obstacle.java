package io.dualis.core.workflow.model;

import io.dualis.core.api.Column;
import io.dualis.core.api.Internal;
import io.dualis.core.api.Option;
import io.dualis.core.api.TableSchema;

/**
 * The kinds of certificate that a workflow has no plan.
 *
 * <p>A <em>group</em> is a largest set of steps that bindings, or at-most-1 rules, tie to one user.
 * A user <em>can perform</em> a step who has the authorisations and capacity for its whole group.
 */
@Internal
public enum Obstacle {
  /** Nobody can perform one of the steps. */
  NO_USER,
  /**
   * The separation or at-least rule needs more users than it can get: those who can perform any of
   * the listed steps, and one for each group among its other steps.
   */
  TOO_FEW_USERS,
  /** Each team of the one-team rule lacks a user who can perform one of the rule's steps. */
  NO_TEAM,
  /** The steps outnumber the capacities of all who are authorised for any of them. */
  OVER_CAPACITY,
  /**
   * The first rule, a separation or at-least rule, needs more users than the second, an at-most
   * rule, allows, plus one for each step that only the first names.
   */
  OPPOSED_RULES,
  /**
   * The steps of the at-most rule outnumber the largest capacities, as many as its limit, of those
   * who are authorised for any of them.
   */
  TOO_MANY_STEPS;

  /** The certificate table, which has one row. */
  public static final TableSchema TABLE =
      TableSchema.of(
          "obstacle",
          "Why there is no plan; rules count from 1 in the order of the input.",
          Column.text("kind"),
          Column.numbers("rules"),
          Column.texts("steps"));

  /** The word in the certificate. */
  public String label() {
    return Option.spell(this);
  }
}
