package io.dualis.core.workflow.model;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Internal;
import io.dualis.core.api.Option;
import io.dualis.core.api.Wording;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * A restriction on who performs some steps of a workflow. Immutable.
 *
 * <p>Each factory throws {@link BadInputException} if there are too few steps, a step is named
 * twice, or a limit is below 1.
 */
public final class Rule {
  /** What a rule demands of its steps. */
  @Internal
  public enum Type {
    SEPARATION,
    BINDING,
    AT_MOST,
    AT_LEAST,
    ONE_TEAM;

    /** The word in the constraints table. */
    public String label() {
      return Option.spell(this);
    }
  }

  private final Type type;
  private final List<String> steps;
  private final int limit;
  private final List<List<String>> teams;

  private Rule(Type type, List<String> steps, int limit, List<List<String>> teams) {
    this.type = type;
    this.steps = List.copyOf(steps);
    this.limit = limit;
    this.teams = teams.stream().map(List::copyOf).toList();
    int fewest = type == Type.SEPARATION || type == Type.BINDING ? 2 : 1;
    if (steps.size() < fewest) {
      throw new BadInputException(
          "%s names %s; give it at least %s"
              .formatted(type.label(), Wording.count(steps.size(), "step"), fewest));
    }
    if (limit < 1) {
      throw new BadInputException(
          "the limit of " + type.label() + " is " + limit + " but must be at least 1");
    }
    Set<String> seen = new HashSet<>();
    for (String step : steps) {
      if (!seen.add(step)) {
        throw new BadInputException(
            type.label() + " names the step " + Wording.quote(step) + " twice; name it once");
      }
    }
  }

  /** The steps' users are all different. */
  public static Rule separation(List<String> steps) {
    return new Rule(Type.SEPARATION, steps, steps.size(), List.of());
  }

  /** One user performs all the steps. */
  public static Rule binding(List<String> steps) {
    return new Rule(Type.BINDING, steps, 1, List.of());
  }

  /** At most {@code limit} different users perform the steps. */
  public static Rule atMost(int limit, List<String> steps) {
    return new Rule(Type.AT_MOST, steps, limit, List.of());
  }

  /** At least {@code limit} different users perform the steps. */
  public static Rule atLeast(int limit, List<String> steps) {
    return new Rule(Type.AT_LEAST, steps, limit, List.of());
  }

  /** One of the teams holds the users of all the steps. Teams may overlap. */
  public static Rule oneTeam(List<String> steps, List<List<String>> teams) {
    if (teams.isEmpty()) {
      throw new BadInputException("one-team has no teams; give it at least one list of users");
    }
    return new Rule(Type.ONE_TEAM, steps, 1, teams);
  }

  /** The steps that the rule is about. */
  public List<String> steps() {
    return steps;
  }

  @Internal
  public Type type() {
    return type;
  }

  /**
   * The bound on the number of users: an upper one for binding and at-most, a lower one for the
   * rest.
   */
  @Internal
  public int limit() {
    return limit;
  }

  /** The teams of a one-team rule; otherwise empty. */
  @Internal
  public List<List<String>> teams() {
    return teams;
  }

  /** The rule as messages name it, such as {@code at-most 2 (sign, pay, file)}. */
  @Override
  public String toString() {
    boolean counts = type == Type.AT_MOST || type == Type.AT_LEAST;
    return type.label() + (counts ? " " + limit : "") + " (" + Wording.list(steps) + ")";
  }
}
