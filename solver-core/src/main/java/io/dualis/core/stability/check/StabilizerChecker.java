package io.dualis.core.stability.check;

import static io.dualis.core.graph.SimpleGraph.NONE;

import io.dualis.core.api.Option;
import io.dualis.core.api.Options;
import io.dualis.core.api.Result;
import io.dualis.core.api.Table;
import io.dualis.core.graph.SimpleGraph;
import io.dualis.core.spi.Checker;
import io.dualis.core.spi.Rejection;
import io.dualis.core.spi.Tolerance;
import io.dualis.core.stability.model.Change;
import io.dualis.core.stability.model.Decimals;
import io.dualis.core.stability.model.MatchingGame;
import io.dualis.core.stability.model.PriceList;
import io.dualis.core.stability.model.StabilityTables;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Map;

/**
 * Checks a change that is to make a graph stable. The changed graph is stable if an allocation
 * gives every edge's ends its weight, and adds up to the weight of a matching.
 *
 * <p>A certificate has a fractional matching that exceeds a bound on all matchings by g / 2. Then
 * at least g nodes or edges must go, or g nodes, g / 2 edges or g / 2 in weight must come. Also, a
 * stable subgraph has no more edges than the largest degree times that bound.
 */
public final class StabilizerChecker implements Checker<MatchingGame> {
  private final Option<Change> by;

  /** Takes the kind of change from the given option. */
  public StabilizerChecker(Option<Change> by) {
    this.by = by;
  }

  @Override
  public Number objective(MatchingGame game, Options options, Map<String, Table> solution) {
    Change change = options.get(by);
    ChangedMarket changed =
        ChangedMarket.of(
            game,
            change,
            Checker.table(solution, StabilityTables.NODES),
            Checker.table(solution, StabilityTables.EDGES));
    Market market = changed.market();
    Table allocation = Checker.table(solution, StabilityTables.ALLOCATION);
    if (allocation.size() != changed.playerCount()) {
      throw new Rejection("the allocation must list every node of the changed graph");
    }
    BigDecimal[] values = market.values(allocation, market.nodes(allocation));
    BigDecimal total = market.coverTotal("the allocation", values, edge -> BigDecimal.ZERO);
    Table matching = Checker.table(solution, StabilityTables.MATCHING);
    if (total.compareTo(market.matchingWeight(market.edges(matching))) != 0) {
      throw new Rejection("the allocation adds up to more than the matching earns");
    }
    if (change.removesEdges()
        && game.keptMatching()
            .filter(kept -> !Arrays.equals(kept, market.mates(market.edges(matching))))
            .isPresent()) {
      throw new Rejection("the matching is not the one that must be kept");
    }
    return changed.objective();
  }

  @Override
  public Number bound(MatchingGame game, Options options, Map<String, Table> certificate) {
    Change change = options.get(by);
    Gap gap = Gap.of(game, certificate);
    if (change == Change.ADD_WEIGHT) {
      return Decimals.stated(Decimals.HALF.multiply(BigDecimal.valueOf(gap.halves())));
    }
    long count = change == Change.ADD_EDGES ? (gap.halves() + 1) / 2 : gap.halves();
    if (change.removesEdges()) {
      count = Math.max(count, game.edgeCount() - game.graph().largestDegree() * gap.matching());
    }
    PriceList prices = PriceList.of(game, change).orElse(null);
    if (prices == null) {
      return count;
    }
    double least = prices.cheapest(count);
    Table loads = certificate.get(StabilityTables.LOADS.name());
    if (change.removesEdges() && loads != null) {
      least = Math.max(least, loadBound(game, prices, loads));
    }
    least = prices.whole() ? Math.ceil(least) : least;
    return Tolerance.stated(change.keeps() ? prices.total() - least : least, prices.whole());
  }

  /**
   * More edges leave a perfect fractional matching perfect, and no matching of an odd number of
   * nodes is. Or else there must be too few candidates.
   */
  @Override
  public void infeasibility(MatchingGame game, Options options, Map<String, Table> certificate) {
    Gap gap = Gap.of(game, certificate);
    boolean odd = game.nodeCount() % 2 == 1 && gap.fractionalHalves() == game.nodeCount();
    boolean tooFew =
        game.candidates()
            .filter(offers -> 2L * offers.graph().edgeCount() < gap.halves())
            .isPresent();
    if (options.get(by) != Change.ADD_EDGES || !(odd || tooFew)) {
      throw new Rejection("the certificate does not rule out every change");
    }
  }

  @Override
  public void particulars(MatchingGame game, Result result) {
    if (result.status().hasSolution()) {
      Amounts.requireCounts(result, game);
    }
  }

  /**
   * An edge with the load a, up to its cost, pays at least a times what its ends earn less than 1.
   * Two partners earn 1 between them, and all others nothing.
   */
  public static double loadBound(MatchingGame game, PriceList prices, Table table) {
    int[] mates =
        game.keptMatching().orElseThrow(() -> new Rejection("loads need a matching to keep"));
    SimpleGraph graph = game.graph();
    int[] edges = Market.unweighted(game).edges(table);
    BigDecimal[] carried = new BigDecimal[mates.length];
    Arrays.fill(carried, BigDecimal.ZERO);
    BigDecimal bound = BigDecimal.ZERO;
    for (int row = 0; row < edges.length; row++) {
      BigDecimal load = Amounts.at(table, row).min(Decimals.of(prices.cost(edges[row])));
      bound = bound.add(load);
      for (int end : new int[] {graph.source(edges[row]), graph.target(edges[row])}) {
        carried[end] = carried[end].add(load);
      }
    }
    for (int node = 0; node < mates.length; node++) {
      if (mates[node] != NONE && mates[node] < node) {
        bound = bound.subtract(carried[node].max(carried[mates[node]]));
      }
    }
    return bound.doubleValue();
  }

  /** No matching has more edges than the first, and a fractional one has half of the second. */
  public record Gap(long matching, long fractionalHalves) {
    public static Gap of(MatchingGame game, Map<String, Table> certificate) {
      Market market = Market.unweighted(game);
      BigDecimal most =
          OddSetDual.bound(market, certificate).min(BigDecimal.valueOf(game.nodeCount()));
      BigDecimal fractional =
          market.fractionalWeight(
              Checker.table(certificate, StabilityTables.WHOLE_EDGES),
              Checker.table(certificate, StabilityTables.CYCLES));
      return new Gap(most.longValue(), fractional.add(fractional).longValue());
    }

    long halves() {
      return Math.max(0, fractionalHalves - 2 * matching);
    }
  }
}
