package io.dualis.core.workflow.model;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Internal;
import io.dualis.core.api.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The steps of a process, the users authorised for each, and the rules that a plan must keep.
 * Immutable.
 *
 * <pre>{@code
 * Workflow.builder()
 *     .authorise("clerk-1", "order", "approve")
 *     .authorise("manager-1", "approve")
 *     .rule(Rule.separation(List.of("order", "approve")))
 *     .build();
 * }</pre>
 */
public final class Workflow {
  /** The capacity of a user who may perform any number of steps. */
  @Internal public static final int UNLIMITED = Integer.MAX_VALUE;

  private static final long MOST_STEPS = 10_000;
  private static final long MOST_USERS = 1_000_000;
  private static final long MOST_PAIRS = 1_000_000_000;

  private final List<String> steps;
  private final List<String> users;
  private final Map<String, Integer> stepIndex;
  private final Map<String, Integer> userIndex;
  private final List<BitSet> authorised;
  private final int[] capacity;
  private final List<Rule> rules;

  private Workflow(Builder builder) {
    steps = List.copyOf(builder.steps);
    users = List.copyOf(builder.users);
    stepIndex = new HashMap<>(builder.stepIndex);
    userIndex = new HashMap<>(builder.userIndex);
    authorised = builder.authorised.stream().map(set -> (BitSet) set.clone()).toList();
    capacity = new int[users.size()];
    Arrays.fill(capacity, UNLIMITED);
    builder.capacities.forEach((user, most) -> capacity[user] = most);
    rules = List.copyOf(builder.rules);
  }

  /** Starts an empty workflow. */
  public static Builder builder() {
    return new Builder();
  }

  /** Refuses a workflow of this size if it is beyond the documented limits. */
  @Internal
  public static void checkSize(long steps, long users) {
    if (steps > MOST_STEPS || users > MOST_USERS || steps * users > MOST_PAIRS) {
      throw new BadInputException(
          ("a workflow of %s and %s is too large; keep to %s steps, %s users and %s for their"
                  + " product")
              .formatted(
                  Wording.count(steps, "step"),
                  Wording.count(users, "user"),
                  MOST_STEPS,
                  MOST_USERS,
                  MOST_PAIRS));
    }
  }

  /** The steps' ids, in the order in which they were added. */
  public List<String> steps() {
    return steps;
  }

  /** The users' ids, in the order in which they were added. */
  public List<String> users() {
    return users;
  }

  /** The rules, in the order in which they were added. */
  public List<Rule> rules() {
    return rules;
  }

  /** The step's place in {@link #steps}, or -1. */
  @Internal
  public int stepIndex(String step) {
    return stepIndex.getOrDefault(step, -1);
  }

  /** The user's place in {@link #users}, or -1. */
  @Internal
  public int userIndex(String user) {
    return userIndex.getOrDefault(user, -1);
  }

  @Internal
  public boolean isAuthorised(int user, int step) {
    return authorised.get(step).get(user);
  }

  /** A copy of the set of users who are authorised for the step. */
  @Internal
  public BitSet authorised(int step) {
    return (BitSet) authorised.get(step).clone();
  }

  /** The most steps that the user may perform. */
  @Internal
  public int capacity(int user) {
    return capacity[user];
  }

  /**
   * Collects a workflow. Steps and users come into being through {@link #step}, {@link #user} and
   * {@link #authorise}; rules and capacities must name known ones, so that a slip in an id throws
   * {@link BadInputException} instead of changing the answer.
   */
  public static final class Builder {
    private final List<String> steps = new ArrayList<>();
    private final List<String> users = new ArrayList<>();
    private final Map<String, Integer> stepIndex = new HashMap<>();
    private final Map<String, Integer> userIndex = new HashMap<>();
    private final List<BitSet> authorised = new ArrayList<>();
    private final Map<Integer, Integer> capacities = new HashMap<>();
    private final List<Rule> rules = new ArrayList<>();

    private Builder() {}

    /** Adds a step, unless it is known. */
    public Builder step(String id) {
      addStep(id);
      return this;
    }

    /** Adds a user, unless it is known. */
    public Builder user(String id) {
      addUser(id);
      return this;
    }

    /** Lets the user perform the steps, adding whichever of them are new. */
    public Builder authorise(String user, String... steps) {
      int index = addUser(user);
      for (String step : steps) {
        int added = addStep(step);
        authorised.get(added).set(index);
      }
      return this;
    }

    /** Lets users perform a step, all known and counted from 0 in the order of their adding. */
    @Internal
    public Builder authoriseAll(BitSet users, int step) {
      authorised.get(step).or(users);
      return this;
    }

    /** Lets the user perform at most this many steps. Of several capacities the least holds. */
    public Builder capacity(String user, int most) {
      if (most < 0) {
        throw new BadInputException(
            "the capacity of " + Wording.quote(user) + " is " + most + " but must be at least 0");
      }
      capacities.merge(known("user", user, userIndex, users), most, Math::min);
      return this;
    }

    /** Adds a rule. */
    public Builder rule(Rule rule) {
      rule.steps().forEach(step -> known("step", step, stepIndex, steps));
      rule.teams().forEach(team -> team.forEach(user -> known("user", user, userIndex, users)));
      rules.add(rule);
      return this;
    }

    /** The workflow so far, which must have a step. */
    public Workflow build() {
      if (steps.isEmpty()) {
        throw new BadInputException("the workflow has no steps; give it at least one");
      }
      return new Workflow(this);
    }

    private int addStep(String id) {
      Integer index = stepIndex.get(id);
      if (index != null) {
        return index;
      }
      checkSize(steps.size() + 1L, users.size());
      authorised.add(new BitSet());
      return append("step", id, stepIndex, steps);
    }

    private int addUser(String id) {
      Integer index = userIndex.get(id);
      if (index != null) {
        return index;
      }
      checkSize(steps.size(), users.size() + 1L);
      return append("user", id, userIndex, users);
    }

    private static int append(
        String kind, String id, Map<String, Integer> index, List<String> ids) {
      if (id.isBlank()) {
        throw new BadInputException("a " + kind + " has a blank id; give it a name");
      }
      index.put(id, ids.size());
      ids.add(id);
      return ids.size() - 1;
    }

    private static int known(String kind, String id, Map<String, Integer> index, List<String> ids) {
      Integer place = index.get(id);
      if (place == null) {
        String remedy =
            Wording.closest(id, ids)
                .map(likely -> "did you mean " + Wording.quote(likely) + "?")
                .orElse("list it among the " + kind + "s or the authorisations");
        throw new BadInputException(
            "the " + kind + " " + Wording.quote(id) + " is unknown; " + remedy);
      }
      return place;
    }
  }
}
