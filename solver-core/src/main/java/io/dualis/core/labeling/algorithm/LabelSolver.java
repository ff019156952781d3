package io.dualis.core.labeling.algorithm;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Proof;
import io.dualis.core.api.Table;
import io.dualis.core.convex.TermSum;
import io.dualis.core.graph.SimpleGraph;
import io.dualis.core.labeling.model.LabelGraph;
import io.dualis.core.labeling.model.LabelTables;
import io.dualis.core.labeling.model.Labeling;
import io.dualis.core.spi.Budget;
import io.dualis.core.spi.Effort;
import io.dualis.core.spi.Outcome;
import io.dualis.core.spi.Tolerance;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** The algorithms of 0-extension and metric labeling. */
public final class LabelSolver {
  private static final long STEPS = 12_000_000_000L;
  private static final int STEPS_PER_COST = 1_000_000;
  private static final int FIRST_SWEEPS = 8;
  private static final int TEMPERATURES = 14;
  private static final double COOLING = 0.6;

  /** The first temperature, as a share of what the mean edge pays between the nearest labels. */
  private static final double FIRST_HEAT = 0.2;

  /** Sweeps go on while they close this share of the gap. */
  private static final double WORTHWHILE = 0.05;

  private final Labeling instance;
  private final Budget budget;
  private final Energy energy;
  private final Expansion best;
  private final Effort effort;

  public LabelSolver(Labeling instance, Budget budget) {
    this.instance = instance;
    this.budget = budget;
    energy = new Energy(instance);
    int[] cheapest = new int[energy.graph.nodeCount()];
    Arrays.setAll(
        cheapest,
        node ->
            IntStream.range(0, energy.labels)
                .reduce((a, b) -> instance.cost(node, b) < instance.cost(node, a) ? b : a)
                .orElse(0));
    best = new Expansion(energy, cheapest);
    effort = Effort.of(budget, Math.min(STEPS, (long) STEPS_PER_COST * energy.costs.length));
  }

  /** Minimum cuts where they are exact, and otherwise expansions beside a rising bound. */
  public Outcome<Map<String, String>> auto() {
    Dual dual = new Dual(energy);
    HalfspaceCuts.of(energy)
        .ifPresent(
            cuts -> {
              cuts.solve(Effort.toFinish(budget.share(0.8))).ifPresent(best::offer);
              dual.offer(cuts.messages, false);
            });
    if (isOpen(dual)) {
      MessagePassing passing = new MessagePassing(energy);
      sweep(passing, dual, effort.share(0.5).withHeadStart().atMost(STEPS / 2));
      best.run(effort.share(0.7));
      boolean tractable = instance.labelGraph().shape() != LabelGraph.Shape.NONE;
      anneal(
          passing,
          dual,
          tractable
              ? effort
                  .untilTimeIsUp()
                  .atMost(effort.timed() ? Long.MAX_VALUE / 2 : 3 * STEPS)
                  .share(0.9)
              : effort,
          tractable);
    }
    return outcome(dual);
  }

  public Outcome<Map<String, String>> expansion() {
    boolean ended = best.run(Effort.toFinish(budget));
    DoubleSummaryStatistics distances = instance.metric().range();
    return ended
        ? outcome()
            .withGuarantee(energy.labels < 2 ? 1 : 2 * distances.getMax() / distances.getMin())
        : outcome();
  }

  /** The basic linear program, and expansions if no labeling meets it. */
  public Outcome<Map<String, String>> program() {
    if (!fitsProgram()) {
      throw new BadInputException("lp suits some dozens of edges; use auto");
    }
    Dual dual = new Dual(energy);
    solveProgram(dual);
    best.run(effort);
    return outcome(dual);
  }

  private boolean isOpen(Dual dual) {
    return !energy.settles(dual.bound(), best.cost());
  }

  private void sweep(MessagePassing passing, Dual dual, Effort work) {
    double reached = 0;
    for (boolean rising = true;
        rising && !energy.settles(reached, best.cost()) && !work.spent(); ) {
      double before = reached;
      for (int sweep = 0; sweep < FIRST_SWEEPS && !work.spent(); sweep++) {
        reached = passing.sweep(0, work);
      }
      best.offer(passing.labeling());
      rising = reached - before > WORTHWHILE * (best.cost() - reached);
    }
    dual.offer(passing.toSource, true);
  }

  /**
   * Cools ever more slowly, while the effort has room for that, and faster again as time runs out.
   * Each sweep breaks ties in another way, so the best labeling takes the better parts of all. A
   * small tractable instance goes to the program.
   */
  private void anneal(MessagePassing passing, Dual dual, Effort work, boolean tractable) {
    double nearest = energy.labels < 2 ? 0 : instance.metric().range().getMin();
    double first = FIRST_HEAT * Arrays.stream(energy.weights).average().orElse(0) * nearest;
    double perSweep = 8.0 * energy.labels * energy.labels * energy.weights.length;
    for (long sweeps = FIRST_SWEEPS;
        isOpen(dual)
            && !work.spent()
            && first > 0
            && perSweep * TEMPERATURES * (double) sweeps < work.left();
        sweeps *= 2) {
      for (long sweep = 0; sweep < sweeps * TEMPERATURES && !work.spent(); sweep++) {
        passing.sweep(first * Math.pow(COOLING, (double) sweep / (double) sweeps), work);
        best.merge(passing.labeling(), work);
      }
      Expansion other = new Expansion(energy, passing.labeling());
      other.run(work);
      best.merge(other.labeling(), work);
      sweep(passing, dual, work);
      if (tractable && sweeps == 8L * FIRST_SWEEPS && isOpen(dual) && fitsProgram()) {
        solveProgram(dual);
        return;
      }
      while (work.timed()
          && sweeps >= FIRST_SWEEPS
          && 2 * perSweep * TEMPERATURES * (double) sweeps >= work.left()) {
        sweeps /= 2;
      }
    }
  }

  private boolean fitsProgram() {
    long nodes = energy.graph.nodeCount();
    long edges = energy.weights.length;
    return TermSum.fits(
        nodes + energy.labels * (nodes + 2 * edges),
        energy.labels * (2 * nodes + edges * energy.labels));
  }

  private void solveProgram(Dual dual) {
    SimpleGraph graph = energy.graph;
    TermSum sum =
        new TermSum(IntStream.range(0, graph.nodeCount()).map(node -> energy.labels).toArray());
    IntStream.range(0, graph.edgeCount())
        .forEach(
            edge ->
                sum.add(
                    pair -> energy.weights[edge] * energy.distances[pair[0]][pair[1]],
                    graph.source(edge),
                    graph.target(edge)));
    IntStream.range(0, graph.nodeCount())
        .forEach(node -> sum.add(label -> energy.costs[node * energy.labels + label[0]], node));
    sum.relax(budget)
        .ifPresent(
            relaxed -> {
              dual.offer(
                  IntStream.range(0, graph.edgeCount())
                      .mapToObj(edge -> sum.message(relaxed, edge))
                      .flatMapToDouble(Arrays::stream)
                      .toArray(),
                  false);
              if (isOpen(dual)) {
                sum.round(relaxed, budget).ifPresent(best::offer);
              }
            });
  }

  private Outcome<Map<String, String>> outcome(Dual dual) {
    Outcome<Map<String, String>> outcome = outcome();
    double bound =
        Math.min(dual.bound(), Objects.requireNonNull(outcome.objective()).doubleValue());
    return outcome
        .withBound(Tolerance.stated(bound, instance.exact()), Proof.CERTIFICATE)
        .withCertificate(dual.table());
  }

  private Outcome<Map<String, String>> outcome() {
    int[] labeling =
        IntStream.range(0, energy.graph.nodeCount())
            .map(node -> energy.allowed(node, best.labeling()[node]))
            .toArray();
    Map<String, String> labels = new LinkedHashMap<>();
    IntStream.range(0, labeling.length)
        .forEach(
            node -> labels.put(instance.id(node), instance.metric().ids().get(labeling[node])));
    Table.Builder table = Table.builder(LabelTables.ASSIGNMENT);
    labels.forEach(table::add);
    return Outcome.solved(Collections.unmodifiableMap(labels), table.build())
        .withObjective(Tolerance.stated(energy.of(labeling), instance.exact()));
  }
}
