package io.dualis.core.location.algorithm.capacity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.dualis.core.api.Options;
import io.dualis.core.api.Table;
import io.dualis.core.location.RandomInstances;
import io.dualis.core.location.check.CapacitatedChecker;
import io.dualis.core.location.model.CapacityRules;
import io.dualis.core.location.model.LocationInstance;
import io.dualis.core.location.model.Sourcing;
import io.dualis.core.metric.Metric;
import io.dualis.core.spi.Budget;
import io.dualis.core.spi.Effort;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Random;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RegionsTest {
  /** Merged plans must be as valid as any other, and cost what they say. */
  @ParameterizedTest
  @CsvSource({"SPLIT, 0", "SINGLE, 0", "SPLIT, 30", "SINGLE, 30"})
  void regionsImproveAPlanAndKeepItValid(Sourcing sourcing, int k) {
    Random random = new Random(k);
    LocationInstance instance =
        LocationInstance.ofPoints(
                RandomInstances.points(random, 700, 2),
                RandomInstances.points(random, 100, 2),
                Metric.EUCLIDEAN)
            .weights(random.ints(700, 0, 10).asDoubleStream().toArray())
            .capacities(random.ints(100, 110, 150).asDoubleStream().toArray())
            .openingCosts(random.doubles(100, 1000, 2000).toArray())
            .alreadyOpen(3, 5)
            .build();
    CapacityRules rules =
        new CapacityRules(
            instance, sourcing, 0, k == 0 ? OptionalInt.empty() : OptionalInt.of(k), 0);
    Task task = Task.of(rules);
    SplittableRandom choices = new SplittableRandom(1);
    Effort effort = Effort.of(Budget.start(Options.none()), Effort.UNLIMITED);
    Incumbent incumbent = new Incumbent(task, choices);
    Seeding.start(task, incumbent, choices, effort);
    double first = incumbent.cost();
    Regions regions = new Regions(task, incumbent, choices);
    for (int round = 0; round < 12; round++) {
      regions.improve(incumbent.best(), site -> true, effort);
    }
    Map<String, Table> tables = new HashMap<>();
    CapacityOutcomes.solved(rules, task, incumbent.best())
        .tables()
        .forEach(t -> tables.put(t.name(), t));
    Number checked =
        new CapacitatedChecker((same, options) -> rules)
            .objective(instance, Options.none(), tables);
    assertThat(checked.doubleValue()).isCloseTo(incumbent.cost(), within(1e-6));
    assertThat(incumbent.cost()).isLessThan(0.95 * first);
  }
}
