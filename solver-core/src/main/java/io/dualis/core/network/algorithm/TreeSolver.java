package io.dualis.core.network.algorithm;

import static io.dualis.core.graph.Multigraph.NONE;

import io.dualis.core.api.Options;
import io.dualis.core.api.Table;
import io.dualis.core.graph.Frontier;
import io.dualis.core.network.algorithm.greedy.OnlineTree;
import io.dualis.core.network.algorithm.greedy.RecursiveGreedy;
import io.dualis.core.network.algorithm.greedy.SpiderGreedy;
import io.dualis.core.network.algorithm.pairs.Cut;
import io.dualis.core.network.algorithm.pairs.Moats;
import io.dualis.core.network.algorithm.pairs.PairInstance;
import io.dualis.core.network.algorithm.paths.CostGraph;
import io.dualis.core.network.algorithm.tree.Tree;
import io.dualis.core.network.algorithm.tree.TreeInstance;
import io.dualis.core.network.algorithm.tree.TreeSearch;
import io.dualis.core.network.model.Demand;
import io.dualis.core.network.model.Design;
import io.dualis.core.network.model.Kind;
import io.dualis.core.network.model.Network;
import io.dualis.core.network.model.NetworkTables;
import io.dualis.core.network.model.Purchase;
import io.dualis.core.network.model.Requirements;
import io.dualis.core.spi.Budget;
import io.dualis.core.spi.Effort;
import io.dualis.core.spi.Outcome;
import io.dualis.core.spi.Tolerance;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The algorithms of the problems that build one tree. */
public final class TreeSolver {
  private final Network network;
  private final Kind kind;
  private final Budget budget;
  private final long seed;
  private final CostGraph costs;
  private final int[] terminals;
  private final List<Demand> demands;
  private final DesignReport report;

  public TreeSolver(Network network, Kind kind, Options options, Budget budget) {
    this.network = network;
    this.kind = kind;
    this.budget = budget;

    seed = options.get(Options.SEED);
    costs = CostGraph.of(network, kind.directed());
    terminals = network.terminals();
    demands = new Requirements(network, kind, options).demands();
    report = new DesignReport(network, kind);
  }

  /** Runs an algorithm, unless the terminals are separated. */
  public Outcome<Design> solve(Function<TreeSolver, Outcome<Design>> algorithm) {
    if (terminals.length > 1) {
      Frontier reach = costs.search(terminals[0], false);
      for (Demand demand : demands) {
        if (!reach.reached(demand.target())) {
          PairInstance pair = PairInstance.of(costs, List.of(demand), new BitSet());
          return report.infeasible(Cut.of(pair, Effort.unlimited()).get(0));
        }
      }
    }
    return algorithm.apply(this);
  }

  /** The best portfolio, which if exhaustive ends only on a proof or at the time limit. */
  public Outcome<Design> search(boolean exhaustive) {
    TreeSearch search = search(exhaustive ? effort().untilTimeIsUp() : effort());
    return bounded(report.tree(search.best().edges, search.best().top), search);
  }

  public Outcome<Design> spiders(boolean withDual) {
    SpiderGreedy greedy = new SpiderGreedy(costs, terminals);
    Optional<int[]> edges = greedy.run(Effort.toFinish(budget));
    Outcome<Design> outcome = pruned(edges, SpiderGreedy.factor(terminals.length));
    if (!withDual || edges.isEmpty()) {
      return outcome;
    }
    Moats moats = greedy.dual(demands);
    return report.bounded(outcome, moats.bound(), moats.bound(), moats.table(network));
  }

  public Outcome<Design> recursiveGreedy(int depth) {
    if (terminals.length == 0) {
      return pruned(Optional.of(new int[0]), 1);
    }
    return pruned(
        RecursiveGreedy.solve(costs, terminals, depth, Effort.toFinish(budget)),
        RecursiveGreedy.factor(depth, terminals.length - 1));
  }

  /** Joins the terminals in their order, and then bounds the best tree for them all. */
  public Outcome<Design> online(OnlineTree.Rule rule) {
    Effort effort = Effort.toFinish(budget);
    OnlineTree tree = new OnlineTree(network, rule, seed, effort);
    Table.Builder steps = Table.builder(NetworkTables.STEPS);
    IntList edges = new IntArrayList();
    double total = 0;
    for (int terminal : terminals) {
      Purchase purchase = tree.connect(terminal).orElseThrow();
      int[] path = purchase.path().stream().mapToInt(network::node).toArray();
      IntStream.range(1, path.length)
          .forEach(place -> edges.add(network.cheapestEdge(path[place - 1], path[place], false)));
      total += purchase.cost();
      steps.add(
          purchase.terminal(),
          purchase.path(),
          Tolerance.stated(purchase.cost(), network.exact()),
          Tolerance.stated(total, network.exact()));

      if (effort.spent()) {
        return DesignReport.unfinished();
      }
    }
    Outcome<Design> outcome =
        report.tree(edges.toIntArray(), terminals.length == 0 ? NONE : terminals[0]);
    bounded(DesignReport.withTable(outcome, steps.build()), search(effort().share(0.5)));
    double bound = Objects.requireNonNull(outcome.bound()).doubleValue();
    if (bound > 0) {
      outcome.withMetric(NetworkTables.RATIO, total / bound);
    }
    return network.hasNodeCosts()
        ? outcome
        : outcome.withGuarantee(SpiderGreedy.factor(terminals.length));
  }

  private TreeSearch search(Effort effort) {
    return new TreeSearch(instance(), seed, effort).improve(budget, effort);
  }

  private Outcome<Design> bounded(Outcome<Design> outcome, TreeSearch search) {
    return report.bounded(
        outcome, search.certified(), search.bound(), search.potentials().table(network));
  }

  private Outcome<Design> pruned(Optional<int[]> edges, double factor) {
    return edges
        .map(own -> Tree.of(instance(), own))
        .map(tree -> report.tree(tree.edges, tree.top).withGuarantee(Math.max(1, factor)))
        .orElseGet(DesignReport::unfinished);
  }

  private TreeInstance instance() {
    return TreeInstance.of(costs, terminals, node -> kind.prizes() ? network.prize(node) : 0);
  }

  private Effort effort() {
    return costs.effort(network.nodeCount(), budget);
  }
}
