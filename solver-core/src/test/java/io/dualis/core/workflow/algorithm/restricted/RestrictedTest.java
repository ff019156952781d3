package io.dualis.core.workflow.algorithm.restricted;

import static org.assertj.core.api.Assertions.assertThat;

import io.dualis.core.api.Options;
import io.dualis.core.spi.Algorithm;
import io.dualis.core.workflow.RandomWorkflows;
import io.dualis.core.workflow.model.Plan;
import io.dualis.core.workflow.model.Rule;
import io.dualis.core.workflow.model.Workflow;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class RestrictedTest {
  @Test
  void offersThreeAlgorithms() {
    assertThat(Restricted.algorithms())
        .extracting(Algorithm::name)
        .containsExactly("partition", "user-iterative", "consistency");
  }

  @Test
  void whatItPicksNeverRefuses() {
    Trials trials = new Trials();
    for (long seed = 0; seed < 2000; seed++) {
      Workflow workflow =
          seed % 5 == 0
              ? new RandomWorkflows(seed, 8, 3, 0.9)
                  .separations(6, 2)
                  .rules(Rule.Type.STEPS_PER_USER, 1, 5)
                  .build()
              : RandomWorkflows.mixed(seed).build();
      Optional<Algorithm<Workflow, Plan>> best = Restricted.bestFor(workflow);
      if (best.isPresent()) {
        trials.confirm(
            workflow,
            best.get().solver().solve(workflow, Options.none(), Trials.unlimited()),
            best.get().name(),
            seed);
      }
    }
    trials.assertBothVerdictsOften("partition", 30);
    trials.assertBothVerdictsOften("consistency", 30);
  }

  @Test
  void picksConsistencyForSeniorityAmongManyUsers() {
    Workflow workflow =
        new RandomWorkflows(1, 100, 5000, 0.2).attributes(4).rules(Rule.Type.SENIOR, 30, 2).build();
    assertThat(Restricted.bestFor(workflow).map(Algorithm::name)).contains("consistency");
  }

  @Test
  void leavesCountingRulesAndSeparationsAmongManyUsersToTheSearch() {
    RandomWorkflows workflow = new RandomWorkflows(1, 10, 100, 0.3).separations(20, 2);
    assertThat(Restricted.bestFor(workflow.build())).isEmpty();
    assertThat(Restricted.bestFor(workflow.oneTeam(1, 3, 3, 20).build())).isEmpty();
    assertThat(Restricted.bestFor(workflow.atMost(10, 3, 5).build())).isEmpty();
  }
}
