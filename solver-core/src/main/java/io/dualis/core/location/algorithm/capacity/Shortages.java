package io.dualis.core.location.algorithm.capacity;

import io.dualis.core.api.Proof;
import io.dualis.core.api.Wording;
import io.dualis.core.location.algorithm.Obstacles;
import io.dualis.core.location.algorithm.Outcomes;
import io.dualis.core.location.model.CapacitatedSolution;
import io.dualis.core.location.model.CapacityRules;
import io.dualis.core.location.model.LocationInstance;
import io.dualis.core.spi.Effort;
import io.dualis.core.spi.Outcome;
import io.dualis.core.spi.Tolerance;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The causes of infeasibility that show without a search. Each certificate puts a price on the
 * clients at fault, more than the sites can collect from them.
 */
final class Shortages {
  private final CapacityRules rules;
  private final LocationInstance instance;
  private final Task task;

  private Shortages(CapacityRules rules, Task task) {
    this.rules = rules;
    this.instance = rules.instance();
    this.task = task;
  }

  static Optional<Outcome<CapacitatedSolution>> find(
      CapacityRules rules, Task task, Effort effort) {
    Shortages shortages = new Shortages(rules, task);
    return Obstacles.<CapacitatedSolution>find(rules.instance(), rules.mostSites())
        .or(shortages::oversized)
        .or(shortages::tooLittleInAll)
        .or(() -> shortages.crowded(effort));
  }

  private Optional<Outcome<CapacitatedSolution>> oversized() {
    if (!rules.single()) {
      return Optional.empty();
    }
    double largest =
        IntStream.range(0, task.siteCount).mapToDouble(rules::capacity).max().orElseThrow();
    double lenience = rules.whole() ? 1 : 1 + 2 * Tolerance.RELATIVE;
    IntToDoubleFunction roomFor = client -> largestInReach(client, largest);
    int[] clients =
        IntStream.range(0, task.clientCount)
            .filter(client -> instance.demand(client) > lenience * roomFor.applyAsDouble(client))
            .toArray();
    if (clients.length == 0) {
      return Optional.empty();
    }
    String cause =
        "no single site can take %s: the demand of %s is %s, and its largest site can take %s"
            .formatted(
                Outcomes.clients(instance, clients),
                Wording.quote(instance.clientId(clients[0])),
                amount(instance.demand(clients[0])),
                amount(roomFor.applyAsDouble(clients[0])));
    return Optional.of(Outcomes.infeasible(instance, clients, client -> 1, cause));
  }

  private double largestInReach(int client, double largestOfAll) {
    return task.sparse
        ? instance.distances().permittedSites(client).mapToDouble(rules::capacity).max().orElse(0)
        : largestOfAll;
  }

  private Optional<Outcome<CapacitatedSolution>> tooLittleInAll() {
    BitSet sites = (BitSet) task.fixed.clone();
    Seeding.enlarge(task, sites);
    if (task.holdsDemand(sites)) {
      return Optional.empty();
    }
    double held = sites.stream().mapToDouble(rules::capacity).sum();
    String which =
        task.counted()
            ? Wording.count(task.mostSites, "site")
                + (task.fixed.isEmpty() ? "" : ", with those that must stay open,")
            : "all sites together";
    String cause =
        "the total demand is %s, but %s can take at most %s"
            .formatted(amount(rules.totalDemand()), which, amount(held));
    return Optional.of(shortage(cause, IntStream.range(0, task.clientCount).toArray(), held));
  }

  /** Hall's condition, by a flow to all the sites. */
  private Optional<Outcome<CapacitatedSolution>> crowded(Effort effort) {
    if (!task.sparse) {
      return Optional.empty();
    }
    BitSet all = new BitSet();
    all.set(0, task.siteCount);
    Routing routing = Routing.of(task, all, new double[task.siteCount], effort);
    if (routing == null || routing.plan != null) {
      return Optional.empty();
    }
    int[] clients = Arrays.stream(routing.crowded()).map(task.costs::original).toArray();
    int[] sites =
        Arrays.stream(clients)
            .flatMap(instance.distances()::permittedSites)
            .distinct()
            .sorted()
            .toArray();
    double held = Arrays.stream(sites).mapToDouble(rules::capacity).sum();
    String cause =
        "the demand of %s is %s, but the sites within reach (%s) can take only %s"
            .formatted(
                Outcomes.clients(instance, clients),
                amount(Arrays.stream(clients).mapToDouble(instance::demand).sum()),
                Wording.list(
                    Arrays.stream(sites).mapToObj(s -> Wording.quote(instance.siteId(s))).toList()),
                amount(held));
    return Optional.of(shortage(cause, clients, held));
  }

  /** Prices equal to the demands prove a shortage, if it is more than rounding could explain. */
  private Outcome<CapacitatedSolution> shortage(String cause, int[] clients, double held) {
    double demand = Arrays.stream(clients).mapToDouble(instance::demand).sum();
    double error = 0x1p-49 * (8.0 + task.clientCount + task.siteCount);
    if (demand * (1 - (rules.whole() ? error : error + Tolerance.RELATIVE)) > held) {
      return Outcomes.infeasible(instance, clients, instance::demand, cause);
    }
    if (!task.units.faithful) {
      return Outcome.unknown(Units.TOO_WIDE);
    }
    return rules.whole()
        ? Outcome.infeasible(Proof.SEARCH, cause)
        : Outcome.unknown(cause + "; that is too close to call, so give a small --capacity-slack");
  }

  /** An amount without the noise of adding fractions. */
  private String amount(double value) {
    MathContext digits = rules.whole() ? MathContext.UNLIMITED : new MathContext(13);
    return Wording.number(new BigDecimal(value, digits).doubleValue());
  }
}
