package io.dualis.core.stability.algorithm;

import static io.dualis.core.graph.SimpleGraph.NONE;

import io.dualis.core.api.Proof;
import io.dualis.core.api.Table;
import io.dualis.core.api.Wording;
import io.dualis.core.graph.SimpleGraph;
import io.dualis.core.graph.matching.GallaiEdmonds;
import io.dualis.core.graph.matching.OddCycles;
import io.dualis.core.spi.Budget;
import io.dualis.core.spi.Effort;
import io.dualis.core.spi.Outcome;
import io.dualis.core.spi.Tolerance;
import io.dualis.core.stability.algorithm.edges.KeptMatchingSearch;
import io.dualis.core.stability.algorithm.edges.KonigSubgraph;
import io.dualis.core.stability.algorithm.edges.MatchingCut;
import io.dualis.core.stability.algorithm.edges.SparseRemoval;
import io.dualis.core.stability.algorithm.hubs.ClusterSearch;
import io.dualis.core.stability.algorithm.nodes.NodeRemoval;
import io.dualis.core.stability.algorithm.search.Contraction;
import io.dualis.core.stability.algorithm.search.Counting;
import io.dualis.core.stability.algorithm.search.Repair;
import io.dualis.core.stability.algorithm.search.RoundRobin;
import io.dualis.core.stability.algorithm.search.Subproblem;
import io.dualis.core.stability.model.Change;
import io.dualis.core.stability.model.Decimals;
import io.dualis.core.stability.model.MatchingGame;
import io.dualis.core.stability.model.PriceList;
import io.dualis.core.stability.model.StabilityTables;
import io.dualis.core.stability.model.Stabilizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Runs an algorithm for a kind of change, and states what is known of its answer. */
public final class StabilizeSolver {
  private static final double KEPT_NODES_FACTOR = 1.5;
  private static final double KEPT_EDGES_FACTOR = 5.0 / 3;

  private final MatchingGame game;
  private final Change change;
  private final Method method;
  private final Budget budget;
  private final GallaiEdmonds structure;
  private final PriceList costs;
  private final Draft draft;
  private final List<Table> certificate = new ArrayList<>();

  /** The least cost that the certificate proves. */
  private double certified;

  private StabilizeSolver(
      MatchingGame game, Change change, Method method, Budget budget, GallaiEdmonds structure) {
    this.game = game;
    this.change = change;
    this.method = method;
    this.budget = budget;
    this.structure = structure;
    costs =
        PriceList.of(game, change).orElseGet(() -> PriceList.of(structure.flawCount(), item -> 1));
    draft = new Draft(game);
    certified = Counting.bound(structure, change, costs);
    Evidence evidence = new Evidence(game.nodeCount(), game::id);
    OddCycles fractional = new OddCycles(structure);
    certificate.add(evidence.nodeDuals(structure));
    certificate.add(Evidence.oddSets(structure));
    certificate.add(evidence.pairs(StabilityTables.WHOLE_EDGES, fractional::mate));
    certificate.add(evidence.cycles(fractional.cycles()));
  }

  /**
   * Finds a change.
   *
   * @throws BadInputException if the method cannot make it
   */
  public static Outcome<Stabilizer> solve(
      MatchingGame game, Change change, Method method, Budget budget) {
    Suitability.require(game, change, method);
    Outcome<Stabilizer> outcome =
        GallaiEdmonds.of(game.graph(), Effort.toFinish(budget))
            .flatMap(
                structure -> new StabilizeSolver(game, change, method, budget, structure).run())
            .orElseGet(StabilitySolver::outOfTime);
    Suitability.unused(game, change)
        .ifPresent(
            note ->
                outcome.withMessage(
                    outcome.message() == null ? note : outcome.message() + "; " + note));
    return outcome;
  }

  /** Why no edges can be added to a graph. */
  public static String oddAndCovered(long nodes) {
    return "added edges cannot help: a fractional matching covers all %d nodes, and as that number is odd, no matching ever will; try --by add-nodes"
        .formatted(nodes);
  }

  /** Why none of those on offer can. */
  public static String tooFewCandidates(long needed, long offered) {
    return "it takes at least %s, but the table of candidates has %d"
        .formatted(Wording.count(needed, "edge"), offered);
  }

  private Optional<Outcome<Stabilizer>> run() {
    Optional<Outcome<Stabilizer>> outcome =
        switch (change) {
          case REMOVE_NODES, KEEP_NODES ->
              nodes()
                  .map(
                      repair -> bounded(draft.withoutNodes(repair.items(), change, costs), repair));
          case REMOVE_EDGES, KEEP_EDGES ->
              game.keptMatching()
                  .map(this::edgesAround)
                  .orElseGet(this::edges)
                  .map(
                      repair -> bounded(draft.withoutEdges(repair.items(), change, costs), repair));
          case ADD_NODES ->
              Optional.of(bounded(draft.withPartners(structure), new Repair(new int[0])));
          case ADD_EDGES -> Optional.of(addEdges());
          case ADD_WEIGHT ->
              search().map(repair -> bounded(draft.withWeight(structure, repair.items()), repair));
        };
    return outcome.map(found -> found.withCertificate(certificate.toArray(Table[]::new)));
  }

  private Optional<Repair> nodes() {
    return switch (method) {
      case CHEAPEST ->
          Optional.of(keeping(NodeRemoval.cheapest(structure, costs), KEPT_NODES_FACTOR));
      case PRIMAL_DUAL ->
          NodeRemoval.primalDual(structure, costs, Effort.toFinish(budget)).map(this::removing);
      case LP_ROUNDING -> NodeRemoval.lpRounding(structure, costs, budget).map(this::removing);
      default -> costs.uniform() ? Optional.of(NodeRemoval.cheapest(structure, costs)) : search();
    };
  }

  private Optional<Repair> edges() {
    return switch (method) {
      case KONIG ->
          Optional.of(
              keeping(new Repair(KonigSubgraph.removed(structure, costs)), KEPT_EDGES_FACTOR));
      case SPARSE, REGULAR ->
          SparseRemoval.run(structure, costs, Effort.toFinish(budget)).map(this::removing);
      default -> search();
    };
  }

  private Optional<Repair> edgesAround(int[] mates) {
    boolean rounding = method == Method.LP_ROUNDING;
    Effort effort = Effort.toFinish(rounding ? budget : budget.share(0.5));
    Optional<MatchingCut> cut = MatchingCut.of(game.graph(), mates, costs::cost, effort);
    cut.ifPresent(this::certifyLoads);
    return rounding
        ? cut.map(found -> removing(new Repair(found.removed()).within(2)))
        : rounds(KeptMatchingSearch.regions(game.graph(), mates, costs)).repair();
  }

  private void certifyLoads(MatchingCut cut) {
    SimpleGraph graph = game.graph();
    Table.Builder loads = Table.builder(StabilityTables.LOADS);
    IntStream.range(0, graph.edgeCount())
        .filter(edge -> cut.load(edge) > 0)
        .forEach(
            edge ->
                loads.add(
                    game.id(graph.source(edge)), game.id(graph.target(edge)), cut.load(edge)));
    certificate.add(loads.build());
    certified = Math.max(certified, cut.value());
  }

  private Outcome<Stabilizer> addEdges() {
    IntStream spare =
        IntStream.range(0, game.nodeCount())
            .filter(node -> structure.mate(node) == NONE && structure.isSingle(node));
    int[] ends =
        IntStream.concat(Arrays.stream(structure.flaws()), spare.limit(structure.flawCount() % 2))
            .toArray();
    if (ends.length % 2 == 1) {
      return Outcome.infeasible(Proof.CERTIFICATE, oddAndCovered(game.nodeCount()));
    }
    return game.candidates()
        .map(offers -> addCandidates(offers.graph()))
        .orElseGet(
            () -> bounded(draft.withEdges(ends).withObjective(ends.length / 2L), new Repair(ends)));
  }

  private Outcome<Stabilizer> addCandidates(SimpleGraph offered) {
    long needed = Counting.items(structure, change);
    if (offered.edgeCount() < needed) {
      return Outcome.infeasible(Proof.CERTIFICATE, tooFewCandidates(needed, offered.edgeCount()));
    }
    RoundRobin<CandidateSearch> rounds = rounds(CandidateSearch.parts(structure, offered, costs));
    if (rounds.hopeless().isPresent()) {
      return Outcome.infeasible(
          Proof.SEARCH,
          "no set of the candidates mends the odd cycles in the part of the graph around %s; offer edges from those cycles to other nodes that `stability` puts in the part B"
              .formatted(Wording.quote(game.id(rounds.hopeless().get().landmark()))));
    }
    return rounds
        .repair()
        .map(
            repair -> {
              int[] ends =
                  Arrays.stream(repair.items())
                      .flatMap(offer -> IntStream.of(offered.source(offer), offered.target(offer)))
                      .toArray();
              return bounded(
                  draft.withEdges(ends).withObjective(Draft.value(repair.items(), costs)), repair);
            })
        .orElseGet(
            () ->
                Outcome.unknown(
                    "no set of candidates that stabilizes was found, nor shown to be impossible; give a longer --time-limit"));
  }

  private Optional<Repair> search() {
    return rounds(
            Contraction.clusters(structure).stream()
                .map(part -> new ClusterSearch(game, change, part)))
        .repair();
  }

  private <S extends Subproblem> RoundRobin<S> rounds(Stream<S> parts) {
    return RoundRobin.run(parts, budget, method == Method.EXACT);
  }

  /** A factor on what is kept says nothing of what is removed. */
  private Repair keeping(Repair repair, double factor) {
    return change.keeps() ? repair.within(factor) : repair;
  }

  /** Nor does one on what is removed speak of what is kept. */
  private Repair removing(Repair repair) {
    return change.keeps() ? new Repair(repair.items()) : repair;
  }

  /** Adds the better of the search's bound and the certificate's. */
  private Outcome<Stabilizer> bounded(Outcome<Stabilizer> outcome, Repair repair) {
    repair.guarantee().ifPresent(outcome::withGuarantee);
    Number objective = Objects.requireNonNull(outcome.objective());
    Number proved = stated(certified);
    if (Tolerance.compare(proved, objective) == 0) {
      return outcome.withBound(proved, Proof.CERTIFICATE);
    }
    if (repair.proved()) {
      return outcome.withBound(objective, Proof.SEARCH);
    }
    Number searched = stated(repair.lowerBound());
    return repair.lowerBound() > certified && Tolerance.compare(searched, proved) != 0
        ? outcome.withBound(searched, Proof.SEARCH)
        : outcome.withBound(proved, Proof.CERTIFICATE);
  }

  /** A bound on the cost of the change, as one on the objective. */
  private Number stated(double least) {
    if (change == Change.ADD_WEIGHT) {
      return Decimals.stated(Decimals.of(least));
    }
    double rounded = costs.whole() ? Math.ceil(least) : least;
    return Tolerance.stated(change.keeps() ? costs.total() - rounded : rounded, costs.whole());
  }
}
