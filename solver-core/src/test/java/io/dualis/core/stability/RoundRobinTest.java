package io.dualis.core.stability;

import static org.assertj.core.api.Assertions.assertThat;

import io.dualis.core.api.Options;
import io.dualis.core.spi.Budget;
import io.dualis.core.spi.Effort;
import io.dualis.core.stability.algorithm.search.RoundRobin;
import io.dualis.core.stability.algorithm.search.Subproblem;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RoundRobinTest {
  /** Proves its change best only in one turn of a week's work. */
  private static final class Stubborn implements Subproblem {
    private static final long NEEDED = 600_000_000_000_000L;

    private int turns;
    private boolean proved;

    @Override
    public void improve(Effort effort, long steps) {
      assertThat(++turns).isLessThan(100);
      proved = steps >= NEEDED;
    }

    @Override
    public long defaultSteps() {
      return 50_000_000;
    }

    @Override
    public double cost() {
      return 1;
    }

    @Override
    public double lowerBound() {
      return proved ? 1 : 0;
    }

    @Override
    public IntStream items() {
      return IntStream.of(0);
    }
  }

  @Test
  void theTurnsOfAnExactRunGrowUntilThereIsAProof() {
    RoundRobin<Stubborn> rounds =
        RoundRobin.run(Stream.of(new Stubborn()), Budget.start(Options.none()), true);
    assertThat(rounds.repair().orElseThrow().proved()).isTrue();
  }
}
