package io.dualis.core.network.algorithm;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Options;
import io.dualis.core.api.Table;
import io.dualis.core.network.algorithm.greedy.BunchGreedy;
import io.dualis.core.network.algorithm.pairs.Cut;
import io.dualis.core.network.algorithm.pairs.Essentials;
import io.dualis.core.network.algorithm.pairs.FixedCosts;
import io.dualis.core.network.algorithm.pairs.PairInstance;
import io.dualis.core.network.algorithm.pairs.PairSearch;
import io.dualis.core.network.algorithm.pairs.Plan;
import io.dualis.core.network.algorithm.pairs.Routing;
import io.dualis.core.network.algorithm.pairs.SpiderCover;
import io.dualis.core.network.algorithm.paths.CostGraph;
import io.dualis.core.network.model.Connectivity;
import io.dualis.core.network.model.Demand;
import io.dualis.core.network.model.Design;
import io.dualis.core.network.model.Kind;
import io.dualis.core.network.model.Network;
import io.dualis.core.network.model.NetworkTables;
import io.dualis.core.network.model.Requirements;
import io.dualis.core.spi.Budget;
import io.dualis.core.spi.Effort;
import io.dualis.core.spi.Outcome;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Collectors;

/** The algorithms of the problems that serve pairs. */
public final class PairSolver {
  /** Removing redundant edges ends a run, and gets this much work even when the time is up. */
  private static final long TRIM_STEPS = 200_000_000;

  // What checking takes for a node in a row of moats, and for an edge on each search for a path.
  private static final double HEIGHT_STEPS = 800;
  private static final double EDGE_STEPS = 100;

  private final Network network;
  private final Kind kind;
  private final Options options;
  private final Budget budget;
  private final Requirements requirements;
  private final Market market;
  private final DesignReport report;

  /**
   * The optional demands that cannot be served, as far as time allowed to find them. The instance
   * leaves them out.
   */
  private final List<Cut> blocked;

  private final PairInstance instance;

  public PairSolver(Network network, Kind kind, Options options, Budget budget) {
    this.network = network;
    this.kind = kind;
    this.options = options;
    this.budget = budget;
    requirements = new Requirements(network, kind, options);
    market = Market.of(network, kind, options);
    report = new DesignReport(network, kind);
    List<Demand> demands =
        new ArrayList<>(
            kind.survivable()
                ? Essentials.of(requirements, market.costs(), Effort.toFinish(budget))
                : requirements.demands());
    blocked =
        Cut.of(
            market.instance(demands.stream().filter(Demand::optional).toList(), requirements),
            Effort.toFinish(budget));
    demands.removeAll(blocked.stream().map(Cut::demand).collect(Collectors.toSet()));
    instance = market.instance(List.copyOf(demands), requirements);
  }

  /** Runs an algorithm from a first plan, if every demand that must be served can be. */
  public Outcome<Design> solve(BiFunction<PairSolver, Plan, Outcome<Design>> algorithm) {
    Routing routing = routing(Effort.toFinish(budget));
    Optional<Demand> failed = routing.serveAll();
    if (failed.isPresent()) {
      return report.infeasible(
          Cut.of(market.instance(List.of(failed.get()), requirements), Effort.unlimited()).get(0));
    }
    Plan first = routing.plan();
    return Double.isFinite(first.cost) ? algorithm.apply(this, first) : DesignReport.unfinished();
  }

  /** The best portfolio, which if exhaustive ends only on a proof or at the time limit. */
  public Outcome<Design> search(Plan first, boolean exhaustive) {
    long seed = options.get(Options.SEED);
    Effort effort = instance.costs().effort(instance.demands().size(), budget);
    PairSearch search = new PairSearch(instance, market.tariff(), first, seed);
    ForestTrees trees =
        kind == Kind.STEINER_FOREST ? new ForestTrees(instance, search, seed, budget) : null;
    if (kind.survivable()) {
      cover(effort.share(0.1))
          .run()
          .ifPresent(edges -> search.offer(routing(effort).within(edges).dropDear().plan()));
    } else if (kind == Kind.BUY_AT_BULK) {
      search.offer(routing(effort.share(0.1)).byDensity().plan());
    }
    search.trim(effort.share(0.1));
    PairBound dual =
        PairBound.of(
            network, requirements, market, instance, search.best().cost, effort.share(0.3));
    search.raise(dual.value());
    if (trees != null && !search.isSettled()) {
      trees.partition(effort.share(0.7));
      search.improve(budget, effort.share(0.6));
      if (!search.isSettled()) {
        trees.polish(effort.share(0.6));
      }
    }
    search.improve(
        budget,
        exhaustive
            ? effort.untilTimeIsUp()
            : effort.share(searchShare(search.best(), dual, effort)));
    search.trim(Effort.of(budget.untimed(), TRIM_STEPS));
    double certain = blocked.stream().mapToDouble(cut -> cut.demand().penalty()).sum();
    Table moats = dual.moats();
    return report.bounded(
        outcome(search.best()),
        (moats == null ? 0 : dual.value()) + certain,
        search.bound() + certain,
        moats == null ? Table.builder(NetworkTables.MOATS).build() : moats,
        report.cuts(blocked));
  }

  /** The share of what is left that leaves time to report and check the answer. */
  private double searchShare(Plan plan, PairBound dual, Effort effort) {
    double closing = 0;
    if (effort.timed() && kind.numbersEdges()) {
      Table moats = dual.moats();
      for (int row = 0; moats != null && row < moats.size(); row++) {
        closing += HEIGHT_STEPS * moats.texts(row, "nodes").size();
      }
      double paths = instance.demands().stream().mapToDouble(Demand::paths).sum();
      closing += kind.survivable() ? EDGE_STEPS * paths * plan.edges().length : 0;
    }
    return Math.max(0, 0.97 - closing / Math.max(1, effort.left()));
  }

  public Outcome<Design> bunches(int depth) {
    List<Demand> demands = requirements.demands();
    if (demands.stream().anyMatch(Demand::optional)) {
      throw new BadInputException(
          "recursive-greedy serves every pair; leave the penalties out, or use auto");
    }
    Effort effort = Effort.toFinish(budget);
    return BunchGreedy.solve(instance.costs(), demands, depth, effort)
        .map(
            edges ->
                outcome(routing(effort).within(edges).plan())
                    .withGuarantee(Math.max(1, demands.size())))
        .orElseGet(DesignReport::unfinished);
  }

  /** Covers every demand that can be served, and then drops those that do not pay. */
  public Outcome<Design> spiders() {
    Effort effort = Effort.toFinish(budget);
    SpiderCover cover = cover(effort);
    Optional<int[]> edges = cover.run();
    if (edges.isEmpty()) {
      return DesignReport.unfinished();
    }
    Outcome<Design> outcome = outcome(routing(effort).within(edges.get()).dropDear().plan());
    boolean uncrossable = requirements.connectivity() != Connectivity.NODE;
    if (!uncrossable || instance.demands().stream().anyMatch(Demand::optional)) {
      return outcome;
    }
    // The constants of the theorems on the least density, and for levels that of pricing a path.
    double constant =
        kind == Kind.NETWORK_ACTIVATION
            ? 4
            : requirements.connectivity() == Connectivity.EDGE ? 1 : 2;
    return outcome.withGuarantee(Math.max(1, constant * cover.multiple()));
  }

  public Outcome<Design> densityGreedy() {
    Effort effort = Effort.toFinish(budget);
    Plan plan = routing(effort).byDensity().plan();
    return effort.spent() ? DesignReport.unfinished() : outcome(plan);
  }

  /** The ends of demands are bought in any case, so they are no reason for or against a spider. */
  private SpiderCover cover(Effort effort) {
    CostGraph prepaid = instance.costs().copy();
    instance.demands().stream()
        .flatMapToInt(Demand::ends)
        .forEach(end -> prepaid.nodeCost[end] = 0);
    boolean levels = kind == Kind.NETWORK_ACTIVATION;
    return new SpiderCover(
        instance, levels ? market.tariff() : FixedCosts.of(prepaid), levels, effort);
  }

  private Routing routing(Effort effort) {
    return new Routing(instance, market.tariff(), effort);
  }

  private Outcome<Design> outcome(Plan plan) {
    boolean listing =
        kind == Kind.BUY_AT_BULK || (kind.survivable() && options.get(Requirements.PATHS));
    return new PairReport(network, requirements, market)
        .of(instance, plan, blocked.stream().map(Cut::demand).toList(), listing);
  }
}
