package io.dualis.spark.engine;

import static io.dualis.spark.testing.Shell.dualis;
import static org.assertj.core.api.Assertions.assertThat;

import io.dualis.core.api.Options;
import io.dualis.core.api.Result;
import io.dualis.core.api.Status;
import io.dualis.core.network.NetworkProblem;
import io.dualis.core.network.model.Kind;
import io.dualis.core.network.model.Network;
import io.dualis.core.run.Reading;
import io.dualis.core.run.Runner;
import io.dualis.core.spi.Budget;
import io.dualis.core.spi.Crew;
import io.dualis.core.spi.Problem;
import io.dualis.core.workflow.BiObjectiveWspProblem;
import io.dualis.core.workflow.ValuedWspProblem;
import io.dualis.core.workflow.Wsp;
import io.dualis.core.workflow.model.Workflow;
import io.dualis.spark.batch.cluster.Cluster;
import io.dualis.spark.testing.LocalSpark;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Each instance is just hard enough to outlast the driver's own share of the search. */
@Timeout(120)
class SpreadProblemsTest {
  @TempDir Path folder;

  /** Executors that note whether they were called on. */
  private static final class WatchedCrew implements Crew {
    private final Crew executors = new SparkCrew(Cluster.of(LocalSpark.session()));
    private boolean called;

    @Override
    public int size(Budget budget) {
      return executors.size(budget);
    }

    @Override
    public <T extends Serializable, R extends Serializable> Shift<T, R> begin(Work<T, R> work) {
      called = true;
      return executors.begin(work);
    }
  }

  @Test
  void executorsFindTheSameCheapestPlan() {
    Result result = solveBothWays(new ValuedWspProblem(), "--family threshold --steps 25 --seed 2");
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
  }

  @Test
  void executorsFindTheSameFront() {
    Result result =
        solveBothWays(new BiObjectiveWspProblem(), "--family threshold --steps 20 --seed 3");
    assertThat(result.metrics()).containsEntry("complete", true);
  }

  @Test
  void executorsFindTheSameSteinerTree() {
    Network.Builder cube = Network.builder();
    Random random = new Random(1);
    for (int node = 0; node < 64; node++) {
      for (int bit = 1; bit < 64; bit *= 2) {
        if ((node & bit) == 0) {
          cube.edge("n" + node, "n" + (node | bit), 100 + random.nextInt(30));
        }
      }
      if (Integer.bitCount(node) % 2 == 0) {
        cube.terminal("n" + node);
      }
    }
    Result result = solveBothWays(new NetworkProblem(Kind.STEINER_TREE), cube.build());
    assertThat(result.verified()).isTrue();
  }

  private Result solveBothWays(Problem<Workflow, ?> problem, String shape) {
    Path file = folder.resolve("workflow");
    dualis("generate", problem.name(), shape, "--out", file).endsWith(0);
    return solveBothWays(problem, Wsp.read(file, Options.none()));
  }

  private static <I> Result solveBothWays(Problem<I, ?> problem, I instance) {
    Options options = Options.none();
    Result here = Runner.solve(problem, instance, options).result();
    WatchedCrew crew = new WatchedCrew();
    Budget budget = Budget.start(options).withCrew(crew);
    Result spread = Runner.solve(problem, Reading.of(instance), options, budget).result();
    assertThat(crew.called).as("the search reached the executors").isTrue();
    assertThat(spread.solution()).isEqualTo(here.solution());
    assertThat(spread.bound()).isEqualTo(here.bound());
    assertThat(spread.metrics()).isEqualTo(here.metrics());
    return spread;
  }
}
