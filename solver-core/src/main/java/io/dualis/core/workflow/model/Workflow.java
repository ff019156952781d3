package io.dualis.core.workflow.model;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Internal;
import io.dualis.core.api.Wording;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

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
public final class Workflow implements Serializable {
  /** The capacity of a user who may perform any number of steps. */
  @Internal public static final int UNLIMITED = Integer.MAX_VALUE;

  /** The largest cost or penalty. Sums of whole ones are checked against 2^53 when solving. */
  @Internal public static final double MOST_COST = 1e15;

  private static final long serialVersionUID = 1L;
  private static final long MOST_STEPS = 10_000;
  private static final long MOST_USERS = 1_000_000;
  private static final long MOST_PAIRS = 1_000_000_000;

  private final Staff staff;
  private final Roster stepIds;
  private final Step[] steps;
  private final Rule[] rules;

  /** The users, which a workflow shares with those derived from it. */
  private static final class Staff implements Serializable {
    private static final long serialVersionUID = 1L;

    final Roster ids;
    final int[] capacity;
    final double[] absence;
    final HashMap<String, Attribute> attributes = new HashMap<>();

    Staff(Builder builder) {
      ids = new Roster("user", builder.users.ids());
      capacity = new int[ids.size()];
      Arrays.fill(capacity, UNLIMITED);
      builder.capacities.forEach((user, most) -> capacity[user] = most);
      absence = new double[ids.size()];
      builder.absences.forEach((user, chance) -> absence[user] = chance);
      builder.attributes.forEach(
          (name, values) -> attributes.put(name, new Attribute(ids.size(), values)));
    }
  }

  private Workflow(Staff staff, Roster stepIds, Step[] steps, List<Rule> rules) {
    this.staff = staff;
    this.stepIds = stepIds;
    this.steps = steps;
    this.rules = rules.toArray(Rule[]::new);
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

  static double checkCost(String what, double cost) {
    if (!(cost >= 0 && cost <= MOST_COST)) {
      throw new BadInputException(what + " is " + cost + " but must be from 0 to 1e15");
    }
    return cost + 0.0;
  }

  /** The steps' ids, in the order in which they were added. */
  public List<String> steps() {
    return stepIds.ids();
  }

  /** The users' ids, in the order in which they were added. */
  public List<String> users() {
    return staff.ids.ids();
  }

  /** The rules, in the order in which they were added. */
  public List<Rule> rules() {
    return Collections.unmodifiableList(Arrays.asList(rules));
  }

  /** The step's place in {@link #steps}, or -1. */
  @Internal
  public int stepIndex(String step) {
    return stepIds.placeOf(step);
  }

  /** The user's place in {@link #users}, or -1. */
  @Internal
  public int userIndex(String user) {
    return staff.ids.placeOf(user);
  }

  /** The places of known steps. */
  @Internal
  public int[] stepIndexes(List<String> ids) {
    return ids.stream().mapToInt(this::stepIndex).toArray();
  }

  /** The places of known users. */
  @Internal
  public int[] userIndexes(List<String> ids) {
    return ids.stream().mapToInt(this::userIndex).toArray();
  }

  /** A new set of the places of known users. */
  @Internal
  public BitSet userSet(List<String> ids) {
    BitSet set = new BitSet();
    ids.forEach(id -> set.set(userIndex(id)));
    return set;
  }

  /** A new set of all the users. */
  @Internal
  public BitSet everyone() {
    BitSet all = new BitSet();
    all.set(0, users().size());
    return all;
  }

  /** Whether the user may perform the step. One that is done has only the user who did it. */
  @Internal
  public boolean isAuthorised(int user, int step) {
    return steps[step].authorised().get(user);
  }

  /** A copy of the set of users who may perform the step. */
  @Internal
  public BitSet authorised(int step) {
    return (BitSet) steps[step].authorised().clone();
  }

  /** What it costs that a user performs a step for which the user is authorised. */
  @Internal
  public double cost(int user, int step) {
    return steps[step].costs().getOrDefault(user, 0.0);
  }

  /** The user who has already performed the step, or -1. */
  @Internal
  public int doneBy(int step) {
    return steps[step].doneBy();
  }

  /** The most steps that the user may perform, counting those that are done. */
  @Internal
  public int capacity(int user) {
    return staff.capacity[user];
  }

  /** The chance that the user is away. */
  @Internal
  public double absence(int user) {
    return staff.absence[user];
  }

  /** The attribute that a rule names. */
  @Internal
  public Attribute attribute(String name) {
    return Objects.requireNonNull(staff.attributes.get(name), name);
  }

  /** This workflow under other rules, which must be valid for it. */
  @Internal
  public Workflow withRules(List<Rule> others) {
    return new Workflow(staff, stepIds, steps, others);
  }

  /** This workflow when some users can perform nothing more than they have done. */
  @Internal
  public Workflow without(BitSet absent) {
    Step[] left = Arrays.stream(steps).map(step -> step.without(absent)).toArray(Step[]::new);
    return new Workflow(staff, stepIds, left, rules());
  }

  /** This workflow when some users are lost to some of the steps only. */
  @Internal
  public Workflow without(BitSet absent, BitSet someSteps) {
    Step[] left = steps.clone();
    someSteps.stream().forEach(step -> left[step] = steps[step].without(absent));
    return new Workflow(staff, stepIds, left, rules());
  }

  /** This workflow when anyone is authorised for any unfinished step. */
  Workflow openToAll() {
    BitSet everyone = everyone();
    Step[] open = Arrays.stream(steps).map(step -> step.openTo(everyone)).toArray(Step[]::new);
    return new Workflow(staff, stepIds, open, rules());
  }

  /** Some of the steps, at least one, under rules that name no others. */
  @Internal
  public Workflow part(List<String> someSteps, List<Rule> someRules) {
    Step[] kept = someSteps.stream().map(id -> steps[stepIds.known(id)]).toArray(Step[]::new);
    return new Workflow(staff, new Roster("step", someSteps), kept, someRules);
  }

  /** Refuses a rule whose attribute is missing for any of the given users, or of the wrong kind. */
  @Internal
  public void checkAttribute(Rule rule, BitSet candidates) {
    if (rule.attribute().isEmpty()) {
      return;
    }
    Attribute attribute = staff.attributes.get(rule.attribute());
    String name = Wording.quote(rule.attribute());
    for (int user : candidates.stream().toArray()) {
      if (attribute == null || attribute.classOf(user) == Attribute.NONE) {
        throw new BadInputException(
            "the user %s has no %s, which the rule %s needs; fill it in"
                .formatted(Wording.quote(users().get(user)), name, rule));
      }
    }
    if (attribute == null || (rule.type() == Rule.Type.SENIOR && !attribute.isNumeric())) {
      throw new BadInputException("the rule " + rule + " needs users with numbers for " + name);
    }
  }

  /**
   * Collects a workflow. Steps and users come into being through {@link #step}, {@link #user} and
   * {@link #authorise}; all else must name known ones, so that a slip in an id throws {@link
   * BadInputException} instead of changing the answer.
   */
  public static final class Builder {
    private final Roster stepIds = new Roster("step", List.of());
    private final Roster users = new Roster("user", List.of());
    private final List<Step> steps = new ArrayList<>();
    private final Map<Integer, Integer> capacities = new HashMap<>();
    private final Map<Integer, Double> absences = new HashMap<>();
    private final Map<String, Map<Integer, Object>> attributes = new HashMap<>();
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

    /** Lets the user perform the steps at no cost, adding whichever of them are new. */
    public Builder authorise(String user, String... steps) {
      return authoriseAt(0, user, steps);
    }

    /** The same, at a cost for each step. Of several costs for one pair the least holds. */
    public Builder authoriseAt(double cost, String user, String... ids) {
      double checked = checkCost("a cost", cost);
      int index = addUser(user);
      for (String step : ids) {
        int added = addStep(step);
        steps.get(added).authorise(index, checked);
      }
      return this;
    }

    /** Lets users perform a step at no cost, all known and counted from 0 in their order. */
    @Internal
    public Builder authoriseAll(BitSet some, int step) {
      steps.get(step).authorised().or(some);
      steps.get(step).costs().keySet().removeIf(some::get);
      return this;
    }

    /** Records that a user has performed a step, whether or not still authorised for it. */
    public Builder done(String step, String user) {
      int place = stepIds.known(step);
      int doer = users.known(user);
      Step before = steps.get(place);
      if (before.doneBy() >= 0 && before.doneBy() != doer) {
        throw new BadInputException(
            "the step " + Wording.quote(step) + " is done by two users; keep one");
      }
      steps.set(place, new Step(before.authorised(), before.costs(), doer));
      return this;
    }

    /** Lets the user perform at most this many steps. Of several capacities the least holds. */
    public Builder capacity(String user, int most) {
      if (most < 0) {
        throw new BadInputException(
            "the capacity of " + Wording.quote(user) + " is " + most + " but must be at least 0");
      }
      capacities.merge(users.known(user), most, Math::min);
      return this;
    }

    /** Sets the chance, from 0 to 1, that the user is away. */
    public Builder absence(String user, double chance) {
      if (!(chance >= 0 && chance <= 1)) {
        throw new BadInputException(
            "the absence of " + Wording.quote(user) + " is " + chance + " but must be from 0 to 1");
      }
      absences.put(users.known(user), chance + 0.0);
      return this;
    }

    /** Puts the user in a class, such as a department. */
    public Builder attribute(String user, String name, String value) {
      attributes.computeIfAbsent(name, unset -> new HashMap<>()).put(users.known(user), value);
      return this;
    }

    /** Gives the user a number, such as a grade, which serves as a class too. */
    public Builder attribute(String user, String name, double value) {
      if (!Double.isFinite(value)) {
        throw new BadInputException(
            "the " + name + " of " + Wording.quote(user) + " must be finite");
      }
      attributes
          .computeIfAbsent(name, unset -> new HashMap<>())
          .put(users.known(user), value + 0.0);
      return this;
    }

    /** Adds a rule. */
    public Builder rule(Rule rule) {
      rule.scope().forEach(stepIds::known);
      rule.teams().forEach(team -> team.forEach(users::known));
      rule.allowed().forEach(tuple -> tuple.forEach(users::known));
      rules.add(rule);
      return this;
    }

    /** The workflow so far, which must have a step. */
    public Workflow build() {
      if (steps.isEmpty()) {
        throw new BadInputException("the workflow has no steps; give it at least one");
      }
      Step[] settled = steps.stream().map(Step::settled).toArray(Step[]::new);
      Workflow workflow =
          new Workflow(new Staff(this), new Roster("step", stepIds.ids()), settled, rules);
      for (Rule rule : rules) {
        if (!rule.attribute().isEmpty()) {
          BitSet candidates = new BitSet();
          rule.steps().forEach(step -> candidates.or(settled[stepIds.known(step)].authorised()));
          workflow.checkAttribute(rule, candidates);
        }
      }
      return workflow;
    }

    private int addStep(String id) {
      if (stepIds.placeOf(id) < 0) {
        checkSize(steps.size() + 1L, users.size());
        stepIds.add(id);
        steps.add(Step.blank());
      }
      return stepIds.placeOf(id);
    }

    private int addUser(String id) {
      int place = users.placeOf(id);
      if (place < 0) {
        checkSize(steps.size(), users.size() + 1L);
        return users.add(id);
      }
      return place;
    }
  }
}
