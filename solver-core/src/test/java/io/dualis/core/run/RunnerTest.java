package io.dualis.core.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.dualis.core.api.Answer;
import io.dualis.core.api.Column;
import io.dualis.core.api.Option;
import io.dualis.core.api.Options;
import io.dualis.core.api.Proof;
import io.dualis.core.api.Result;
import io.dualis.core.api.Status;
import io.dualis.core.api.Table;
import io.dualis.core.api.TableSchema;
import io.dualis.core.io.InputTables;
import io.dualis.core.spi.Algorithm;
import io.dualis.core.spi.Budget;
import io.dualis.core.spi.Checker;
import io.dualis.core.spi.Format;
import io.dualis.core.spi.Generator;
import io.dualis.core.spi.Illustrator;
import io.dualis.core.spi.Outcome;
import io.dualis.core.spi.Problem;
import io.dualis.core.spi.Rejection;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Gives the runner algorithms that lie, on the problem "name a number that is at least n". */
class RunnerTest {
  private static final TableSchema CHOICE = TableSchema.of("choice", "", Column.number("value"));
  private static final long N = 1_000_000_000_000L;

  @Test
  void optimalFollowsFromABoundThatMeetsTheObjective() {
    assertThat(run(choose(N).withBound(N, Proof.CERTIFICATE)).status()).isEqualTo(Status.OPTIMAL);
    Result close = run(choose(N + 1).withBound(N, Proof.CERTIFICATE));
    assertThat(close.status()).isEqualTo(Status.FEASIBLE);
    assertThat(close.verified()).isTrue();
    assertThat(close.gap()).isEqualTo(1.0 / (N + 1));
  }

  @Test
  void everyFalseClaimBecomesAnErrorWithoutASolution() {
    for (Outcome<Long> lie :
        List.of(
            choose(N - 1),
            choose(N + 1).withObjective(N),
            choose(N + 1).withObjective((double) N),
            choose(N + 5).withBound(N + 1, Proof.CERTIFICATE),
            choose(N + 1).withBound(N + 1.0, Proof.CERTIFICATE),
            choose(N + 1).withBound((double) N, Proof.CERTIFICATE),
            Outcome.<Long>infeasible(Proof.SEARCH, "no").withBound(1L, Proof.SEARCH),
            choose(N).withBound(N + 1, Proof.SEARCH),
            choose(N).withBound(Double.NaN, Proof.SEARCH),
            choose(N).withTables(),
            Outcome.<Long>infeasible(Proof.CERTIFICATE, "no"))) {
      Answer<Long> answer = Runner.solve(new AtLeast(lie), N, Options.none());
      assertThat(answer.result().status()).isEqualTo(Status.ERROR);
      assertThat(answer.result().verified()).isFalse();
      assertThat(answer.result().solution()).isEmpty();
      assertThat(answer.solution()).isEmpty();
    }
  }

  @Test
  void aBoundWhoseCheckIsCancelledIsNotClaimed() {
    AtLeast problem = new AtLeast(choose(N).withBound(N, Proof.CERTIFICATE));
    Budget cancelled = Budget.start(Options.none(), 1, () -> true);
    Result result = Runner.solve(problem, Reading.of(N), Options.none(), cancelled).result();
    assertThat(result.status()).isEqualTo(Status.FEASIBLE);
    assertThat(result.bound()).isNull();
    assertThat(result.verified()).isTrue();
  }

  @Test
  void aVerdictThatRestsOnASearchIsNotCalledVerified() {
    assertThat(run(Outcome.infeasible(Proof.SEARCH, "no")).verified()).isFalse();
  }

  @Test
  void anAuditSearchesAgainWhereThereIsNoCertificate() {
    AtLeast honest = new AtLeast(choose(N).withBound(N, Proof.CERTIFICATE));
    AtLeast weak = new AtLeast(choose(N + 9));
    ResultDocument right = stored(choose(N).withBound(N, Proof.SEARCH));
    assertThat(Audit.check(honest, N, right, Options.none(), 1))
        .last()
        .asString()
        .contains("confirms");
    assertThatThrownBy(() -> Audit.check(weak, N, right, Options.none(), 1))
        .hasMessageContaining("did not confirm");
    for (Outcome<Long> wrong :
        List.of(
            choose(N + 1).withBound(N + 1, Proof.SEARCH),
            Outcome.<Long>infeasible(Proof.SEARCH, "no"))) {
      assertThatThrownBy(() -> Audit.check(honest, N, stored(wrong), Options.none(), 1))
          .isInstanceOf(Rejection.class)
          .hasMessageContaining("a new search found");
    }
  }

  @Test
  void aDocumentReadsBackAsItWasWritten() {
    Outcome<Long> outcome = choose(N + 1).withBound(N, Proof.CERTIFICATE).withMetric("share", 0.1);
    String json = ResultDocument.of(run(outcome.withMessage("a \"b\"\n"))).toJson();
    assertThat(ResultReader.line(json, name -> new AtLeast(outcome)).toJson()).isEqualTo(json);
  }

  private static ResultDocument stored(Outcome<Long> outcome) {
    return ResultReader.line(
        ResultDocument.of(run(outcome)).toJson(), name -> new AtLeast(outcome));
  }

  private static Result run(Outcome<Long> outcome) {
    return Runner.solve(new AtLeast(outcome), N, Options.none()).result();
  }

  private static Outcome<Long> choose(long value) {
    return Outcome.solved(value, Table.builder(CHOICE).add(value).build()).withObjective(value);
  }

  private record AtLeast(Outcome<Long> claim) implements Problem<Long, Long>, Checker<Long> {
    @Override
    public Number objective(Long least, Options options, Map<String, Table> solution) {
      long value = (Long) Checker.table(solution, CHOICE).cell(0, "value");
      if (value < least) {
        throw new Rejection("too small");
      }
      return value;
    }

    @Override
    public Number bound(
        Long least, Options options, Map<String, Table> certificate, Runnable checkpoint) {
      checkpoint.run();
      return least;
    }

    @Override
    public List<Algorithm<Long, Long>> algorithms() {
      return List.of(new Algorithm<>("auto", "", (least, options, budget) -> claim));
    }

    @Override
    public Checker<Long> checker() {
      return this;
    }

    @Override
    public String name() {
      return "at-least";
    }

    @Override
    public String summary() {
      return "";
    }

    @Override
    public List<Option<?>> options() {
      return List.of();
    }

    @Override
    public List<TableSchema> inputTables() {
      return List.of();
    }

    @Override
    public List<TableSchema> solutionTables() {
      return List.of(CHOICE);
    }

    @Override
    public List<TableSchema> certificateTables() {
      return List.of();
    }

    @Override
    public List<Format<Long>> formats() {
      return List.of();
    }

    @Override
    public Long read(InputTables tables, Options options) {
      throw new UnsupportedOperationException();
    }

    @Override
    public Map<String, Object> describe(Long least) {
      return Map.of();
    }

    @Override
    public Illustrator<Long> illustrator() {
      throw new UnsupportedOperationException();
    }

    @Override
    public Generator generator() {
      throw new UnsupportedOperationException();
    }
  }
}
