package io.dualis.core.stability.split;

import io.dualis.core.api.Option;
import io.dualis.core.api.Options;
import io.dualis.core.api.Proof;
import io.dualis.core.api.Result;
import io.dualis.core.api.Status;
import io.dualis.core.api.Table;
import io.dualis.core.api.Wording;
import io.dualis.core.graph.split.Block;
import io.dualis.core.graph.split.Census;
import io.dualis.core.graph.split.Tally;
import io.dualis.core.spi.Budget;
import io.dualis.core.spi.Checker;
import io.dualis.core.spi.Problem;
import io.dualis.core.spi.Rejection;
import io.dualis.core.stability.algorithm.Method;
import io.dualis.core.stability.algorithm.Suitability;
import io.dualis.core.stability.model.Change;
import io.dualis.core.stability.model.Decimals;
import io.dualis.core.stability.model.MatchingGame;
import io.dualis.core.stability.model.PriceList;
import io.dualis.core.stability.model.StabilityTables;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Stabilizes a game in parts. A graph is stable if each component is, so changes and bounds add up.
 * Only added edges join components: candidates count as edges when the graph is split, and without
 * them {@link Bridges} pair the flaws that the packs have left over.
 *
 * <p>Peeling keeps the number of flaws, so it is valid where the optimum depends on that alone. A
 * named algorithm runs on the components as they are.
 */
public final class StabilizeDivision extends GameDivision {
  private static final long BYTES_PER_NODE = 700;
  private static final long BYTES_PER_ROW = 200;
  private static final Pattern NEW_ID = Pattern.compile(StabilityTables.NEW_NODE + "[1-9][0-9]*+");
  private static final String LAST_NUMBER = "lastNumber";
  private static final String ADDED_NODES = "addedNodes";
  private static final String REGULAR_DEGREE = "regularDegree";
  private static final String LANDMARK = "landmark";

  private final Change change;
  private final Method method;
  private final MatchingGame sample;

  /** Refuses an algorithm that cannot make the change. */
  public StabilizeDivision(
      Problem<MatchingGame, ?> problem, Census census, Options options, Change change) {
    super(problem, census, options);
    this.change = change;
    method =
        Arrays.stream(Method.values())
            .filter(any -> Option.spell(any).equals(options.get(Options.ALGORITHM)))
            .findFirst()
            .orElseThrow();
    sample = GameBlocks.sample(census);
    Suitability.requireModel(sample, change, method);
  }

  @Override
  public boolean peels() {
    boolean counted =
        change == Change.ADD_NODES
            || change == Change.ADD_EDGES
            || (change.removesNodes() && commonNodeCost().isPresent());
    return counted
        && (method == Method.AUTO || method == Method.EXACT)
        && sample.candidates().isEmpty()
        && sample.keptMatching().isEmpty();
  }

  @Override
  public long bytes(long nodes, long rows) {
    return BYTES_PER_NODE * nodes + BYTES_PER_ROW * rows;
  }

  /** The stand-in comes first, so that it is the spare node which a pack's odd flaw gets. */
  @Override
  public Share solve(List<Block> pack, Budget budget) {
    MatchingGame game =
        change == Change.ADD_EDGES
            ? GameBlocks.game(MatchingGame.builder().node(StandIn.ID), pack, census)
            : game(pack);
    Result result = run(game, budget);
    Map<String, String> landmarks = Map.of();
    if (result.status() == Status.INFEASIBLE && result.proof() == Proof.CERTIFICATE) {
      landmarks = Map.of(LANDMARK, flawed(result));
    } else if (bridged() && result.status().hasSolution()) {
      landmarks = Bridges.landmarks(result);
    }
    return share(game, game, result, landmarks);
  }

  @Override
  public Share peeled(List<Pair> pairs, List<Block> rows) {
    PeeledPairs peeled = new PeeledPairs(pairs, commonNodeCost().orElse(1));
    return share(game(rows), peeled.game(), peeled.stabilizer(problem, options, change), Map.of());
  }

  @Override
  public Whole join(List<Tally> tallies, Result blank) {
    if (Tally.all(tallies, REGULAR_DEGREE).distinct().count() > 1) {
      throw Suitability.irregular();
    }
    Result.Builder result = counted(tallies, blank);
    JointCertificate certificate = new JointCertificate(tallies, census, change);
    Bridges bridges = new Bridges(tallies);
    Tally decisive = Tally.decisive(tallies).orElse(null);
    if (decisive != null && decisive.status() != Status.INFEASIBLE) {
      return unanswered(result, decisive);
    }
    if (decisive != null || !bridges.complete()) {
      Result refusal = infeasible(result, certificate, decisive);
      Set<String> tables = new HashSet<>(refusal.verified() ? Tally.tables(tallies) : Set.of());
      problem.solutionTables().forEach(schema -> tables.remove(schema.name()));
      return new Whole(refusal, tables, stitches(tallies, bridges));
    }
    Number objective = total(tallies, Tally::objective);
    Number bound = total(tallies, Tally::bound);
    if (bridged()) {
      objective = objective.longValue() - bridges.saved();
      bound = certificate.neededEdges();
    }
    boolean certified =
        certificate.proves(bound)
            || (tallies.size() == 1 && tallies.get(0).proof() == Proof.CERTIFICATE);
    solved(result, tallies, objective, bound).proof(certified ? Proof.CERTIFICATE : Proof.SEARCH);
    result.guarantee(guarantee(tallies)).message(Suitability.unused(sample, change).orElse(null));
    return new Whole(result.build(), Tally.tables(tallies), stitches(tallies, bridges));
  }

  private Share share(
      MatchingGame rows, MatchingGame solved, Result result, Map<String, String> landmarks) {
    Map<String, BigDecimal> figures = figures(rows, result);
    JointCertificate.note(solved, change, result, figures);
    if (method == Method.REGULAR) {
      figures.put(REGULAR_DEGREE, BigDecimal.valueOf(solved.graph().largestDegree()));
    }
    Table nodes = result.solution().get(StabilityTables.NODES.name());
    if (change == Change.ADD_NODES && nodes != null) {
      figures.put(ADDED_NODES, BigDecimal.valueOf(nodes.size()));
      IntStream.range(0, solved.nodeCount())
          .mapToObj(solved::id)
          .filter(id -> id.startsWith(StabilityTables.NEW_NODE) && NEW_ID.matcher(id).matches())
          .map(id -> new BigDecimal(id.substring(StabilityTables.NEW_NODE.length())))
          .forEach(number -> figures.merge(LAST_NUMBER, number, BigDecimal::max));
    }
    return new Share(Tally.of(result, figures, landmarks), StandIn.leftOut(result), Set.of());
  }

  /** A pack that no candidates mend rules out the whole, but its certificate speaks only of it. */
  private static Result infeasible(
      Result.Builder result, JointCertificate certificate, @Nullable Tally part) {
    result.status(Status.INFEASIBLE);
    Optional<String> cause = certificate.infeasibility();
    if (cause.isPresent()) {
      return result.proof(Proof.CERTIFICATE).verified(true).message(cause.get()).build();
    }
    if (part == null) {
      throw new Rejection("a flaw is left over, but the certificate does not rule out a partner");
    }
    String landmark = part.landmarks().get(LANDMARK);
    String place =
        landmark == null ? "" : "in the components solved with " + Wording.quote(landmark) + ", ";
    return result.proof(Proof.SEARCH).message(place + part.message()).build();
  }

  private static String flawed(Result result) {
    return Checker.table(result.certificate(), StabilityTables.CYCLES).texts(0, "nodes").get(0);
  }

  private List<Amendment> stitches(List<Tally> tallies, Bridges bridges) {
    long[] sets = setsBefore(tallies);
    BigDecimal last = Tally.all(tallies, LAST_NUMBER).reduce(BigDecimal.ZERO, BigDecimal::max);
    List<Amendment> stitches = new ArrayList<>();
    for (int part = 0; part < sets.length; part++) {
      BigInteger number = change == Change.ADD_NODES ? last.toBigInteger() : null;
      stitches.add(new Stitch(sets[part], true, number, bridges.from(part), bridges.spareIn(part)));
      last = last.add(tallies.get(part).figure(ADDED_NODES));
    }
    return stitches;
  }

  private Number total(List<Tally> tallies, Function<Tally, @Nullable Number> claim) {
    Number total = Tally.total(tallies, claim);
    return change == Change.ADD_WEIGHT ? Decimals.stated(Decimals.of(total.doubleValue())) : total;
  }

  /** The factors for removing edges are claimed only if the whole graph has equal costs. */
  private @Nullable Double guarantee(List<Tally> tallies) {
    boolean uneven =
        (method == Method.SPARSE || method == Method.REGULAR)
            && !PriceList.of(sample, change).orElseThrow().uniform();
    return uneven ? null : Tally.guarantee(tallies).orElse(null);
  }

  private boolean bridged() {
    return change == Change.ADD_EDGES && sample.candidates().isEmpty();
  }

  /** The cost of every node, if they have one. A node that is not listed costs 1. */
  private OptionalDouble commonNodeCost() {
    Census.Extent costs = census.table(GameBlocks.NODES).filter(Census.Extent::valued).orElse(null);
    if (costs == null) {
      return OptionalDouble.of(1);
    }
    boolean common =
        costs.least() == costs.greatest() && (costs.least() == 1 || costs.rows() == census.nodes());
    return common ? OptionalDouble.of(costs.least()) : OptionalDouble.empty();
  }
}
