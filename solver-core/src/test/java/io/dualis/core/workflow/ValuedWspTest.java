package io.dualis.core.workflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.dualis.core.api.Answer;
import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Options;
import io.dualis.core.api.Proof;
import io.dualis.core.api.Result;
import io.dualis.core.api.Status;
import io.dualis.core.api.Table;
import io.dualis.core.run.Reading;
import io.dualis.core.run.Runner;
import io.dualis.core.spi.Budget;
import io.dualis.core.spi.Outcome;
import io.dualis.core.workflow.PricedWorkflows.Costs;
import io.dualis.core.workflow.algorithm.valued.ValuedSearch;
import io.dualis.core.workflow.check.ValuedWspChecker;
import io.dualis.core.workflow.model.CostedPlan;
import io.dualis.core.workflow.model.Prices;
import io.dualis.core.workflow.model.Rule;
import io.dualis.core.workflow.model.Workflow;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class ValuedWspTest {
  private static final Path MONTH_END =
      Path.of(System.getProperty("dualis.root"), "examples", "valued-wsp", "month-end");

  @Test
  void solvesTheExample() {
    Workflow workflow = Wsp.read(MONTH_END, Options.none());
    Answer<CostedPlan> answer = ValuedWsp.solve(workflow, Options.none());
    assertThat(answer.result().status()).isEqualTo(Status.OPTIMAL);
    assertThat(answer.result().objective()).isEqualTo(9L);
    assertThat(answer.result().metrics())
        .containsEntry("authorisationCost", 2L)
        .containsEntry("constraintCost", 7L);
    assertThat(answer.solution().orElseThrow().plan().userOf("check-invoice")).isEqualTo("clerk-2");
    assertThat(front(workflow, Options.none()))
        .containsExactly(
            new Costs(0, 16), new Costs(2, 7), new Costs(4, 6), new Costs(11, 1), new Costs(16, 0));
  }

  @Test
  void agreesWithBruteForce() {
    for (long seed = 10_000; seed < 10_400; seed++) {
      Workflow workflow = PricedWorkflows.small(seed);
      Options options =
          seed % 2 == 0 ? Options.none() : Options.none().with(ValuedWsp.UNAUTHORISED_COST, 7.0);
      List<Costs> front = PricedWorkflows.front(workflow, Prices.of(options));
      assertThat(front(workflow, options)).as("seed %s", seed).isEqualTo(front);
      Result result = ValuedWsp.solve(workflow, options).result();
      assertThat(result.proof()).isEqualTo(Proof.SEARCH);
      assertThat(result.status()).isEqualTo(front.isEmpty() ? Status.INFEASIBLE : Status.OPTIMAL);
      if (!front.isEmpty()) {
        assertThat(result.objective())
            .extracting(Number::doubleValue)
            .isEqualTo(PricedWorkflows.leastTotal(front));
      }
    }
  }

  @Test
  void chargesForAbsenceAsItsCheckerDoes() {
    for (long seed = 0; seed < 100; seed++) {
      Workflow workflow = PricedWorkflows.small(seed);
      Prices prices = PricedWorkflows.prices(seed).withAbsence(13);
      List<Costs> front = PricedWorkflows.front(workflow, prices);
      if (!front.isEmpty()) {
        Outcome<CostedPlan> outcome =
            ValuedSearch.cheapest(workflow, prices, Budget.start(Options.none()));
        Map<String, Table> tables =
            outcome.tables().stream().collect(Collectors.toMap(Table::name, table -> table));
        assertThat(ValuedWspChecker.cost(workflow, prices, tables).doubleValue())
            .isEqualTo(PricedWorkflows.leastTotal(front));
      }
    }
  }

  @Test
  void makesNoFalsePointOfSumsThatRoundDifferently() {
    assertThat(front(twoWays(0.1, 0.2, 0.3), Options.none())).containsExactly(new Costs(0.3, 0));
    assertThat(front(twoWays(1 / 3.0, 1 / 3.0, Math.nextDown(2 / 3.0)), Options.none())).hasSize(1);
  }

  @Test
  void keepsItsBoundTrueWhenCostsMustBeRounded() {
    Workflow workflow =
        Workflow.builder()
            .authoriseAt(2e-9, "clerk-1", "file")
            .authoriseAt(1e-9, "clerk-2", "file")
            .authoriseAt(1e15, "clerk-3", "file")
            .build();
    Result result = ValuedWsp.solve(workflow, Options.none()).result();
    assertThat(result.status()).isEqualTo(Status.FEASIBLE);
    assertThat(result.bound()).isEqualTo(0.0);
    assertThat(result.message()).contains("rounded");
    assertThat(BiObjectiveWsp.solve(workflow, Options.none()).result().metrics())
        .containsEntry("complete", false);
  }

  @Test
  void addsLargeWholeCostsExactlyAndRefusesOverflow() {
    Workflow.Builder workflow = Workflow.builder().authoriseAt(1, "clerk-1", "file");
    workflow.authoriseAt(1e15, "clerk-1", RandomWorkflows.ids("s", 9).toArray(String[]::new));
    assertThat(ValuedWsp.solve(workflow.build(), Options.none()).result().objective())
        .isEqualTo(9_000_000_000_000_001L);
    workflow.authoriseAt(1e15, "clerk-1", "sign");
    assertThatThrownBy(() -> ValuedWsp.solve(workflow.build(), Options.none()))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("2^53");
  }

  @Test
  void needsEveryonesAttributeOnceAnyoneMayPerformAStep() {
    Workflow workflow =
        Workflow.builder()
            .authorise("clerk-1", "file", "sign")
            .user("temp-1")
            .attribute("clerk-1", "site", "north")
            .rule(Rule.sameClass("site", List.of("file", "sign")))
            .build();
    assertThat(ValuedWsp.solve(workflow, Options.none()).result().objective()).isEqualTo(0L);
    Options anyone = Options.none().with(ValuedWsp.UNAUTHORISED_COST, 1.0);
    assertThatThrownBy(() -> ValuedWsp.solve(workflow, anyone))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("temp-1");
  }

  @Test
  void saysWhatIsKnownWhenItIsCancelled() {
    Workflow workflow = crowded(16);
    long optimum = longOf(ValuedWsp.solve(workflow, Options.none()).result().objective());
    for (int polls = 0; polls < 200; polls += 1 + polls / 2) {
      Result result =
          Runner.solve(new ValuedWspProblem(), Reading.of(workflow), Options.none(), after(polls))
              .result();
      assertThat(result.status()).isIn(Status.UNKNOWN, Status.FEASIBLE, Status.OPTIMAL);
      assertThat(longOf(result.bound())).isLessThanOrEqualTo(optimum);
    }
    Result cut =
        Runner.solve(new BiObjectiveWspProblem(), Reading.of(workflow), Options.none(), after(60))
            .result();
    assertThat(cut.verified()).isTrue();
    assertThat(cut.metrics()).containsEntry("complete", false);
    assertThat(cut.message()).startsWith("cancelled");
  }

  @Test
  void givesAPlanAndATrueBoundUnderATimeLimit() {
    Workflow workflow = crowded(16);
    long optimum = longOf(ValuedWsp.solve(workflow, Options.none()).result().objective());
    for (double seconds : new double[] {0.02, 0.05, 0.15}) {
      Result result =
          ValuedWsp.solve(workflow, Options.none().with(Options.TIME_LIMIT, seconds)).result();
      assertThat(result.status()).isIn(Status.UNKNOWN, Status.FEASIBLE, Status.OPTIMAL);
      assertThat(longOf(result.bound())).isLessThanOrEqualTo(optimum);
    }
  }

  private static long longOf(Object number) {
    return (Long) number;
  }

  private static Budget after(int polls) {
    AtomicInteger left = new AtomicInteger(polls);
    return Budget.start(Options.none(), 1, () -> left.getAndDecrement() <= 0);
  }

  private static Workflow crowded(int steps) {
    Workflow plain =
        new RandomWorkflows(1, steps, 10 * steps, 0.25)
            .attributes(4)
            .separations(steps, 2)
            .atMost(steps, 3, 5)
            .build();
    SplittableRandom random = new SplittableRandom(1);
    return PricedWorkflows.priced(plain, 1, () -> random.nextInt(50), 1);
  }

  /** Two users share the steps, or a third does both and breaks their separation. */
  private static Workflow twoWays(double first, double second, double both) {
    return Workflow.builder()
        .authoriseAt(first, "clerk-1", "file")
        .authoriseAt(second, "clerk-2", "sign")
        .authoriseAt(both, "manager-1", "file")
        .authorise("manager-1", "sign")
        .rule(Rule.separation(List.of("file", "sign")).withPenalty(5))
        .rule(
            Rule.relation(
                List.of("file", "sign"),
                List.of(List.of("clerk-1", "clerk-2"), List.of("manager-1", "manager-1"))))
        .build();
  }

  private static List<Costs> front(Workflow workflow, Options options) {
    Answer<List<CostedPlan>> answer = BiObjectiveWsp.solve(workflow, options);
    assertThat(answer.result().status()).isIn(Status.FEASIBLE, Status.INFEASIBLE);
    assertThat(answer.result().metrics()).doesNotContainEntry("complete", false);
    return answer.solution().orElse(List.of()).stream()
        .map(point -> new Costs(point.authorisationCost(), point.constraintCost()))
        .toList();
  }
}
