package io.dualis.core.workflow.algorithm;

import io.dualis.core.api.Proof;
import io.dualis.core.api.Table;
import io.dualis.core.api.Wording;
import io.dualis.core.spi.Budget;
import io.dualis.core.spi.Outcome;
import io.dualis.core.workflow.algorithm.Instance.Count;
import io.dualis.core.workflow.algorithm.Instance.TeamChoice;
import io.dualis.core.workflow.model.Obstacle;
import io.dualis.core.workflow.model.Plan;
import io.dualis.core.workflow.model.Rule;
import io.dualis.core.workflow.model.Workflow;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Looks for an {@link Obstacle}: a reason why there is no plan that takes no search to find, one
 * sentence to tell, and little to check. Most are pigeonhole arguments, which a search would take
 * exponential time to repeat.
 *
 * <p>The same arguments apply to the bounds that rules of other types imply. No obstacle describes
 * those, so they come without a certificate.
 */
final class Diagnosis {
  private static final int[] NO_STEPS = {};

  private final Instance instance;
  private final Workflow workflow;
  private final Budget budget;

  /** The steps, joined by bindings alone. */
  private final Blocks bound;

  Diagnosis(Instance instance, Budget budget) {
    this.budget = budget;
    this.instance = instance;
    workflow = instance.workflow();
    bound = new Blocks(instance);
    for (Count rule : instance.atMost()) {
      boolean binds = rule.limit == 1 && isStated(rule.rule);
      for (int i = 1; binds && i < rule.steps.length; i++) {
        if (bound.of(rule.steps[0]) != bound.of(rule.steps[i])) {
          bound.merge(bound.of(rule.steps[0]), bound.of(rule.steps[i]), 0);
        }
      }
    }
  }

  /** The outcome infeasible if there is an obstacle, unless the budget ends first. */
  Optional<Outcome<Plan>> find() {
    return noUser()
        .or(this::tooFewSteps)
        .or(this::tooFewUsers)
        .or(this::noTeam)
        .or(this::overCapacity)
        .or(this::opposedRules)
        .or(this::tooManySteps);
  }

  private Optional<Outcome<Plan>> noUser() {
    for (int block = 0; block < instance.steps(); block++) {
      if (bound.of(block) == block && Bits.next(bound.users(block), 0) < 0) {
        int[] steps = stepsOf(block);
        String able = instance.hasCapacities() ? "authorised, with the capacity," : "authorised";
        String cause =
            steps.length == 1
                ? "nobody is %s for the step %s".formatted(able, names(steps))
                : "the steps %s are bound to one user, but nobody is %s for them all"
                    .formatted(names(steps), able);
        return found(Obstacle.NO_USER, cause, steps);
      }
    }
    return Optional.empty();
  }

  private Optional<Outcome<Plan>> tooFewSteps() {
    for (Count rule : instance.atMost()) {
      if (rule.limit == 0) {
        String cause = "the rule %s has too few steps for one user".formatted(ruleAt(rule.rule));
        return Optional.of(Outcome.infeasible(Proof.SEARCH, cause));
      }
    }
    return Optional.empty();
  }

  private Optional<Outcome<Plan>> tooFewUsers() {
    BlockMatching matching = new BlockMatching(instance, bound);
    Marks stuck = new Marks(instance.steps());
    for (Count rule : instance.atLeast()) {
      if (budget.exhausted()) {
        break;
      }
      int blocks = bound.count(rule.steps);
      if (blocks < rule.limit) {
        return found(Obstacle.TOO_FEW_USERS, needs(rule) + bindings(rule), NO_STEPS, rule.rule);
      }
      stuck.clear();
      if (!hasAmpleUsers(rule) && matching.matchMost(rule.steps, stuck) < rule.limit) {
        int[] steps = Arrays.stream(rule.steps).filter(s -> stuck.has(bound.of(s))).toArray();
        String cause = "only %s can perform %s".formatted(usersOf(steps, bound), names(steps));
        return found(Obstacle.TOO_FEW_USERS, needs(rule) + cause, steps, rule.rule);
      }
    }
    return Optional.empty();
  }

  private boolean hasAmpleUsers(Count rule) {
    for (int step : rule.steps) {
      if (Bits.count(bound.users(bound.of(step))) < rule.limit) {
        return false;
      }
    }
    return true;
  }

  private String needs(Count rule) {
    return "the rule %s needs %s different users, but ".formatted(ruleAt(rule.rule), rule.limit);
  }

  private String bindings(Count rule) {
    if (rule.steps.length < rule.limit) {
      return "has only " + Wording.count(rule.steps.length, "step");
    }
    Marks seen = new Marks(instance.steps());
    int twice = 0;
    while (seen.add(bound.of(rule.steps[twice]))) {
      twice++;
    }
    return "the steps " + names(stepsOf(bound.of(rule.steps[twice]))) + " are bound to one user";
  }

  private Optional<Outcome<Plan>> noTeam() {
    for (TeamChoice choice : instance.teamChoices()) {
      if (!budget.exhausted()
          && choice.teams.stream().noneMatch(team -> covers(team, choice.steps))) {
        String cause =
            "no team of the rule " + ruleAt(choice.rule) + " has a user for each of its steps";
        return found(Obstacle.NO_TEAM, cause, NO_STEPS, choice.rule);
      }
    }
    return Optional.empty();
  }

  private boolean covers(long[] team, int[] steps) {
    return Arrays.stream(steps)
        .allMatch(step -> Bits.firstCommon(team, bound.users(bound.of(step))) >= 0);
  }

  private Optional<Outcome<Plan>> overCapacity() {
    if (!instance.hasCapacities()) {
      return Optional.empty();
    }
    Blocks single = new Blocks(instance);
    Sharing flow = new Sharing(instance, single, List.of());
    if (flow.complete(budget) || budget.exhausted()) {
      return Optional.empty();
    }
    int[] steps = Arrays.stream(flow.stuck()).sorted().toArray();
    String cause =
        "only %s can perform the %s steps %s, with the capacity for %s of them"
            .formatted(usersOf(steps, single), steps.length, names(steps), steps.length - 1);
    return found(Obstacle.OVER_CAPACITY, cause, steps);
  }

  private Optional<Outcome<Plan>> opposedRules() {
    IntList[] capsOf = instance.byStep(instance.atMost());
    int[] overlap = new int[instance.atMost().size()];
    Marks met = new Marks(overlap.length);
    for (Count rule : instance.atLeast()) {
      if (budget.exhausted()) {
        break;
      }
      met.clear();
      for (int step : rule.steps) {
        for (int i = 0; i < capsOf[step].size(); i++) {
          int place = capsOf[step].get(i);
          Count cap = instance.atMost().get(place);
          overlap[place] = met.add(place) ? 1 : overlap[place] + 1;
          int most = cap.limit + rule.steps.length - overlap[place];
          if (most < rule.limit) {
            String cause =
                cap.rule == rule.rule
                    ? "has too few steps for so many"
                    : "the rule %s leaves it fewer".formatted(ruleAt(cap.rule));
            return found(
                Obstacle.OPPOSED_RULES, needs(rule) + cause, NO_STEPS, rule.rule, cap.rule);
          }
        }
      }
    }
    return Optional.empty();
  }

  private Optional<Outcome<Plan>> tooManySteps() {
    for (int i = 0; instance.hasCapacities() && i < instance.atMost().size(); i++) {
      if (budget.exhausted()) {
        break;
      }
      Count rule = instance.atMost().get(i);
      int most = mostStepsUnder(rule);
      if (most < rule.steps.length) {
        String cause =
            "the rule %s has %s steps, but no %s of their users have the capacity for more than %s"
                .formatted(ruleAt(rule.rule), rule.steps.length, rule.limit, most);
        return found(Obstacle.TOO_MANY_STEPS, cause, NO_STEPS, rule.rule);
      }
    }
    return Optional.empty();
  }

  /** How many of its steps the users of an at-most rule can take, counted round by round. */
  private int mostStepsUnder(Count rule) {
    long[] able = new long[instance.words()];
    for (int step : rule.steps) {
      Bits.addAll(able, instance.able(step));
    }
    int most = 0;
    for (int round = 1; round <= rule.steps.length && most < rule.steps.length; round++) {
      most += Math.min(rule.limit, Bits.countCommon(able, instance.withRoomFor(round)));
    }
    return most;
  }

  private Optional<Outcome<Plan>> found(Obstacle kind, String cause, int[] steps, int... rules) {
    if (!Arrays.stream(rules).allMatch(this::isStated)) {
      return Optional.of(Outcome.infeasible(Proof.SEARCH, cause));
    }
    List<Long> numbers = Arrays.stream(rules).mapToObj(place -> place + 1L).toList();
    Table certificate =
        Table.builder(Obstacle.TABLE).add(kind.label(), numbers, ids(steps)).build();
    return Optional.of(
        Outcome.<Plan>infeasible(Proof.CERTIFICATE, cause).withCertificate(certificate));
  }

  /** Whether the rule is of a type that obstacles speak of. */
  private boolean isStated(int place) {
    return switch (ruleAt(place).type()) {
      case SEPARATION, BINDING, AT_MOST, AT_LEAST, ONE_TEAM -> true;
      default -> false;
    };
  }

  private int[] stepsOf(int block) {
    return IntStream.range(0, instance.steps()).filter(step -> bound.of(step) == block).toArray();
  }

  private Rule ruleAt(int place) {
    return workflow.rules().get(place);
  }

  private List<String> ids(int[] steps) {
    return Arrays.stream(steps).mapToObj(workflow.steps()::get).toList();
  }

  private String names(int[] steps) {
    return Wording.list(ids(steps));
  }

  private String usersOf(int[] steps, Blocks blocks) {
    long[] able = new long[instance.words()];
    for (int step : steps) {
      Bits.addAll(able, blocks.users(blocks.of(step)));
    }
    return Wording.list(
        IntStream.range(0, instance.users())
            .filter(user -> Bits.has(able, user))
            .mapToObj(workflow.users()::get)
            .toList());
  }
}
