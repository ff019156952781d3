package io.dualis.core.workflow.algorithm.restricted;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Status;
import io.dualis.core.spi.Outcome;
import io.dualis.core.workflow.RandomWorkflows;
import io.dualis.core.workflow.model.Plan;
import io.dualis.core.workflow.model.Rule;
import io.dualis.core.workflow.model.Workflow;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ConsistencyTest {
  private static final String WIPED_OUT = "wiped out";

  private final Trials trials = new Trials();

  @Test
  void refusesOrAgreesWithBruteForceOnAnyMixOfRules() {
    int refused = 0;
    for (long seed = 0; seed < 5000; seed++) {
      Workflow workflow = RandomWorkflows.mixed(seed).build();
      try {
        confirm(workflow, seed);
      } catch (BadInputException refusal) {
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(500);
    trials.assertOften("max-closed", Status.FEASIBLE, 300);
    trials.assertOften("0/1/all", Status.FEASIBLE, 30);
    trials.assertOften(WIPED_OUT, Status.INFEASIBLE, 500);
  }

  @Test
  void decidesRelationsThatAreClosedInTheListedOrderOrItsReverse() {
    for (int seed = 0; seed < 1500; seed++) {
      Random random = new Random(new SplittableRandom(seed).nextLong());
      Workflow free = new RandomWorkflows(seed, 5, 4, 0.9).build();
      IntBinaryOperator max = seed % 2 == 0 ? Math::max : Math::min;
      confirm(
          free.withRules(IntStream.range(0, 3).mapToObj(i -> closed(free, max, random)).toList()),
          seed);
    }
    trials.assertOften("max-closed", Status.FEASIBLE, 300);
    trials.assertOften(WIPED_OUT, Status.INFEASIBLE, 300);
  }

  @Test
  void findsTheOrderOfGradesClassesOrTeams() {
    for (int seed = 0; seed < 500; seed++) {
      RandomWorkflows graded = new RandomWorkflows(seed, 5, 6, 0.8).attributes(4).bindings(1, 2);
      confirm(graded.rules(Rule.Type.SENIOR, 2, 2).build(), seed);
      Workflow free = new RandomWorkflows(seed, 4, 6, 0.6).attributes(4).build();
      List<String> front = List.of("s1", "s2", "s3");
      List<String> back = List.of("s3", "s4");
      confirm(
          free.withRules(
              List.of(Rule.sameClass("department", front), Rule.sameClass("section", back))),
          seed);
      List<List<String>> teams = List.of(List.of("u1", "u3", "u6"), List.of("u2", "u4", "u5"));
      confirm(free.withRules(List.of(Rule.oneTeam(front, teams), Rule.binding(back))), seed);
    }
    trials.assertOften("max-closed", Status.FEASIBLE, 500);
    trials.assertOften(WIPED_OUT, Status.INFEASIBLE, 100);
  }

  @Test
  void decidesPermutationsAndFans() {
    for (int seed = 0; seed < 2000; seed++) {
      Random random = new Random(new SplittableRandom(seed).nextLong());
      Workflow free = new RandomWorkflows(seed, 6, 3, 1).build();
      confirm(
          free.withRules(
              IntStream.range(0, 4 + seed % 5).mapToObj(i -> zeroOneAll(free, random)).toList()),
          seed);
    }
    trials.assertBothVerdictsOften("0/1/all", 200);
  }

  @Test
  void coloursALongCycleWithTwoUsersOnlyIfItIsEven() {
    Workflow even = cycle(100, 2);
    Trials.assertValidPlan(even, solve(even));
    assertThat(solve(cycle(101, 2)).status()).isEqualTo(Status.INFEASIBLE);
  }

  @Test
  void namesTheStepThatIsLeftWithoutUsers() {
    Workflow free = new RandomWorkflows(1, 2, 2, 1).build();
    Rule never = Rule.relation(free.steps(), List.of());
    assertThat(solve(free.withRules(List.of(never))).message()).contains("s1", never.toString());
  }

  @Test
  void refusesWithTheReason() {
    assertRefused(cycle(3, 3), "max-closed", "separation (s1, s2) is not 0/1/all");
    assertRefused(new RandomWorkflows(1, 4, 4, 1).atMost(1, 2, 3).build(), "at-most 2");
    assertRefused(new RandomWorkflows(1, 4, 1, 1).capacities(1, 2, 2).build(), "capacity", "u1");
    assertRefused(cycle(2049, 2), "limited to 4096 authorisations");
    assertRefused(new RandomWorkflows(1, 1500, 2, 1).separations(1, 1500).build(), "million");
  }

  @Test
  void claimsNothingWhenStoppedAtAnyPoint() {
    for (int polls = 0; polls < 5; polls++) {
      assertThat(Consistency.solve(cycle(301, 2), Trials.cancelledAfter(polls)).status())
          .isEqualTo(Status.UNKNOWN);
    }
  }

  private void confirm(Workflow workflow, long seed) {
    Outcome<Plan> outcome = solve(workflow);
    String kind = outcome.metrics().getOrDefault("class", WIPED_OUT).toString();
    trials.confirm(workflow, outcome, kind, seed);
  }

  private static void assertRefused(Workflow workflow, String... words) {
    assertThatThrownBy(() -> solve(workflow))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(words);
  }

  private static Outcome<Plan> solve(Workflow workflow) {
    return Consistency.solve(workflow, Trials.unlimited());
  }

  private static Workflow cycle(int steps, int users) {
    Workflow free = new RandomWorkflows(1, steps, users, 1).build();
    List<String> ids = free.steps();
    return free.withRules(
        IntStream.range(0, steps)
            .mapToObj(i -> Rule.separation(List.of(ids.get(i), ids.get((i + 1) % steps))))
            .toList());
  }

  /** The closure of a few random tuples. */
  private static Rule closed(Workflow free, IntBinaryOperator max, Random random) {
    int arity = 2 + random.nextInt(2);
    List<int[]> tuples = new ArrayList<>();
    for (int generators = 0; generators < 4; generators++) {
      int[] fresh = random.ints(arity, 0, free.users().size()).toArray();
      for (int[] old : List.copyOf(tuples)) {
        tuples.add(IntStream.range(0, arity).map(i -> max.applyAsInt(old[i], fresh[i])).toArray());
      }
      tuples.add(fresh);
    }
    return Rule.relation(
        shuffled(free.steps(), random).subList(0, arity),
        tuples.stream().map(t -> IntStream.of(t).mapToObj(free.users()::get).toList()).toList());
  }

  private static Rule zeroOneAll(Workflow free, Random random) {
    List<String> first = shuffled(free.users(), random);
    List<String> second = shuffled(free.users(), random);
    boolean fan = random.nextInt(3) == 0;
    List<List<String>> allowed = new ArrayList<>();
    for (int i = 0; i < first.size(); i++) {
      allowed.add(List.of(first.get(fan ? 0 : i), second.get(i)));
      allowed.add(List.of(first.get(i), second.get(fan ? 0 : i)));
    }
    return Rule.relation(shuffled(free.steps(), random).subList(0, 2), allowed);
  }

  private static List<String> shuffled(List<String> ids, Random random) {
    List<String> copy = new ArrayList<>(ids);
    Collections.shuffle(copy, random);
    return copy;
  }
}
