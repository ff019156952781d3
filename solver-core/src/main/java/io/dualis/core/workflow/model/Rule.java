package io.dualis.core.workflow.model;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Internal;
import io.dualis.core.api.Option;
import io.dualis.core.api.Wording;
import java.io.Serializable;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A restriction on who performs some steps of a workflow. Immutable.
 *
 * <p>Each factory throws {@link BadInputException} if there are too few steps, a step is named
 * twice, or a number is out of range.
 */
public final class Rule implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final double HARD = Double.POSITIVE_INFINITY;

  /** What a rule demands of its steps. */
  @Internal
  public enum Type {
    SEPARATION,
    BINDING,
    AT_MOST,
    AT_LEAST,
    STEPS_PER_USER,
    SOME_EQUAL,
    SOME_DIFFERENT,
    SAME_CLASS,
    DIFFERENT_CLASS,
    SENIOR,
    ONE_TEAM,
    RELATION;

    /** The word in the constraints table. */
    public String label() {
      return Option.spell(this);
    }

    /** Whether it matters only which steps share a user, and not who that is. */
    public boolean isUserIndependent() {
      return compareTo(SOME_DIFFERENT) <= 0;
    }
  }

  /** The fields that only some types use. */
  private record Terms(
      int limit, int most, List<String> others, String attribute, List<List<String>> users)
      implements Serializable {
    static Terms counting(int limit, int most) {
      return new Terms(limit, most, List.of(), "", List.of());
    }

    static Terms against(List<String> others) {
      return new Terms(1, 1, List.copyOf(others), "", List.of());
    }

    static Terms on(String attribute) {
      return new Terms(1, 1, List.of(), attribute, List.of());
    }

    static Terms listing(List<List<String>> users) {
      return new Terms(1, 1, List.of(), "", users.stream().map(List::copyOf).toList());
    }
  }

  private final Type type;
  private final List<String> steps;
  private final Terms terms;
  private final String name;
  private final double penalty;

  private Rule(Type type, List<String> steps, Terms terms, String name, double penalty) {
    this.type = type;
    this.steps = steps;
    this.terms = terms;
    this.name = name;
    this.penalty = penalty;
  }

  private static Rule of(Type type, List<String> steps, int fewest, Terms terms) {
    requireSteps(type, steps, fewest);
    if (terms.limit() < 1) {
      throw new BadInputException(
          "the limit of " + type.label() + " is " + terms.limit() + " but must be at least 1");
    }
    return new Rule(type, List.copyOf(steps), terms, "", HARD);
  }

  /** The steps' users are all different. */
  public static Rule separation(List<String> steps) {
    return of(Type.SEPARATION, steps, 2, Terms.counting(steps.size(), 1));
  }

  /** One user performs all the steps. */
  public static Rule binding(List<String> steps) {
    return of(Type.BINDING, steps, 2, Terms.counting(1, 1));
  }

  /** At most {@code limit} different users perform the steps. */
  public static Rule atMost(int limit, List<String> steps) {
    return of(Type.AT_MOST, steps, 1, Terms.counting(limit, 1));
  }

  /** At least {@code limit} different users perform the steps. */
  public static Rule atLeast(int limit, List<String> steps) {
    return of(Type.AT_LEAST, steps, 1, Terms.counting(limit, 1));
  }

  /** Each user performs none of the steps, or from {@code min} to {@code max} of them. */
  public static Rule stepsPerUser(int min, int max, List<String> steps) {
    if (min < 0 || max < Math.max(1, min)) {
      throw new BadInputException(
          "steps-per-user has min " + min + " and max " + max + "; max must be at least min and 1");
    }
    return of(Type.STEPS_PER_USER, steps, 1, Terms.counting(Math.max(1, min), max));
  }

  /** Some step of {@code steps} and some step of {@code others} have the same user. */
  public static Rule someEqual(List<String> steps, List<String> others) {
    requireSteps(Type.SOME_EQUAL, others, 1);
    return of(Type.SOME_EQUAL, steps, 1, Terms.against(others));
  }

  /** Some step of {@code steps} and some step of {@code others} have different users. */
  public static Rule someDifferent(List<String> steps, List<String> others) {
    requireSteps(Type.SOME_DIFFERENT, others, 1);
    return of(Type.SOME_DIFFERENT, steps, 1, Terms.against(others));
  }

  /** The steps' users all have the same value of an attribute, such as their department. */
  public static Rule sameClass(String attribute, List<String> steps) {
    return of(Type.SAME_CLASS, steps, 2, Terms.on(attribute));
  }

  /** No two of the steps have users with the same value of an attribute. */
  public static Rule differentClass(String attribute, List<String> steps) {
    return of(Type.DIFFERENT_CLASS, steps, 2, Terms.on(attribute));
  }

  /** The second step's user has a greater value of a numeric attribute than the first's. */
  public static Rule senior(String attribute, String first, String second) {
    return of(Type.SENIOR, List.of(first, second), 2, Terms.on(attribute));
  }

  /** One of the teams holds the users of all the steps. Teams may overlap. */
  public static Rule oneTeam(List<String> steps, List<List<String>> teams) {
    if (teams.isEmpty()) {
      throw new BadInputException("one-team has no teams; give it at least one list of users");
    }
    return of(Type.ONE_TEAM, steps, 1, Terms.listing(teams));
  }

  /** The steps' users, in order, form one of the allowed tuples. */
  public static Rule relation(List<String> steps, List<List<String>> allowed) {
    for (List<String> tuple : allowed) {
      if (tuple.size() != steps.size()) {
        throw new BadInputException(
            "relation has %s, but allows (%s); give one user for each step"
                .formatted(Wording.count(steps.size(), "step"), Wording.list(tuple)));
      }
    }
    return of(Type.RELATION, steps, 1, Terms.listing(allowed));
  }

  /** This rule, as one that a valued workflow may break for the given price. */
  public Rule withPenalty(double price) {
    return new Rule(type, steps, terms, name, Workflow.checkCost("a penalty", price));
  }

  /** This rule, with a name for messages and conflicts. */
  public Rule named(String id) {
    return new Rule(type, steps, terms, id, penalty);
  }

  /** The steps that the rule is about, without the {@code others} of those types that have some. */
  public List<String> steps() {
    return steps;
  }

  /** The price of breaking it; empty for a hard rule. */
  public OptionalDouble penalty() {
    return penalty == HARD ? OptionalDouble.empty() : OptionalDouble.of(penalty);
  }

  /** The user's name for it, or an empty text. */
  @Internal
  public String name() {
    return name;
  }

  @Internal
  public Type type() {
    return type;
  }

  /** The steps and the others, each once. */
  @Internal
  public List<String> scope() {
    return others().isEmpty()
        ? steps()
        : Stream.concat(steps().stream(), others().stream()).distinct().toList();
  }

  /**
   * The bound on the number of users: an upper one for binding and at-most, a lower one for
   * separation and at-least.
   */
  @Internal
  public int limit() {
    return terms.limit();
  }

  /** For steps-per-user, the fewest steps of a user who has any; at least 1. */
  @Internal
  public int min() {
    return terms.limit();
  }

  /** For steps-per-user, the most steps of a user. */
  @Internal
  public int max() {
    return terms.most();
  }

  @Internal
  public List<String> others() {
    return terms.others();
  }

  /** The attribute of a class or senior rule; otherwise empty. */
  @Internal
  public String attribute() {
    return terms.attribute();
  }

  /** The teams of a one-team rule; otherwise empty. */
  @Internal
  public List<List<String>> teams() {
    return type() == Type.ONE_TEAM ? terms.users() : List.of();
  }

  /** The tuples of a relation; otherwise empty. */
  @Internal
  public List<List<String>> allowed() {
    return type() == Type.RELATION ? terms.users() : List.of();
  }

  /** The rule as messages name it, such as {@code at-most 2 (sign, pay, file)}. */
  @Override
  public String toString() {
    String detail =
        switch (type()) {
          case AT_MOST, AT_LEAST -> " " + limit();
          case STEPS_PER_USER -> " " + min() + " to " + max();
          default -> attribute().isEmpty() ? "" : " " + Wording.printable(attribute());
        };
    return (name.isEmpty() ? "" : Wording.quote(name) + ": ")
        + type().label()
        + detail
        + " ("
        + Wording.list(steps())
        + (others().isEmpty() ? "" : "; " + Wording.list(others()))
        + ")";
  }

  private static void requireSteps(Type type, List<String> steps, int fewest) {
    if (steps.size() < fewest) {
      throw new BadInputException(
          "%s names %s; give it at least %s"
              .formatted(type.label(), Wording.count(steps.size(), "step"), fewest));
    }
    Set<String> seen = new HashSet<>();
    for (String step : steps) {
      if (!seen.add(step)) {
        throw new BadInputException(
            type.label() + " names the step " + Wording.quote(step) + " twice; name it once");
      }
    }
  }
}
