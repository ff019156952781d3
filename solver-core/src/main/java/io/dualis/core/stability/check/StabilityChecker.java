package io.dualis.core.stability.check;

import io.dualis.core.api.Options;
import io.dualis.core.api.Result;
import io.dualis.core.api.Table;
import io.dualis.core.spi.Checker;
import io.dualis.core.spi.Rejection;
import io.dualis.core.stability.model.Decimals;
import io.dualis.core.stability.model.MatchingGame;
import io.dualis.core.stability.model.StabilityTables;
import java.math.BigDecimal;
import java.util.Map;

/**
 * Checks the analysis of a market. The matching is best because an {@link OddSetDual} meets it, and
 * the fractional matching because a cover does. The market is stable if the two are equal, and that
 * cover is then the allocation.
 */
public final class StabilityChecker implements Checker<MatchingGame> {
  @Override
  public Number objective(MatchingGame game, Options options, Map<String, Table> solution) {
    Market market = Market.weighted(game);
    return Decimals.stated(
        market.matchingWeight(market.edges(Checker.table(solution, StabilityTables.MATCHING))));
  }

  @Override
  public Number bound(MatchingGame game, Options options, Map<String, Table> certificate) {
    return Decimals.stated(OddSetDual.bound(Market.weighted(game), certificate));
  }

  @Override
  public void particulars(MatchingGame game, Result result) {
    if (!result.status().hasSolution()) {
      return;
    }
    Market market = Market.weighted(game);
    Map<String, Table> solution = result.solution();
    Map<String, Table> certificate = result.certificate();
    int[] matching = market.edges(Checker.table(solution, StabilityTables.MATCHING));
    BigDecimal integral = market.matchingWeight(matching);
    // The verdict needs more than a bound that meets the objective within the tolerance. Without
    // weights, deriving the decomposition confirms the matching as well.
    if (game.weighted() && OddSetDual.bound(market, certificate).compareTo(integral) != 0) {
      throw new Rejection("the dual does not show that the matching is best");
    }
    Table cycles = Checker.table(solution, StabilityTables.CYCLES);
    BigDecimal fractional =
        market.fractionalWeight(Checker.table(certificate, StabilityTables.WHOLE_EDGES), cycles);
    Table cover = Checker.table(certificate, StabilityTables.COVER);
    BigDecimal[] values = market.values(cover, market.nodes(cover));
    if (market.coverTotal("the cover", values, edge -> BigDecimal.ZERO).compareTo(fractional)
        != 0) {
      throw new Rejection("the cover does not show that the fractional matching is best");
    }
    boolean stable = integral.compareTo(fractional) == 0;
    if (stable && cycles.size() > 0) {
      throw new Rejection("a stable graph has no cycles to blame");
    }
    checkAllocation(market, Checker.table(solution, StabilityTables.ALLOCATION), values, stable);
    int[] largest =
        game.weighted()
            ? market.edges(Checker.table(certificate, StabilityTables.LARGEST_MATCHING))
            : matching;
    Decomposition.check(
        market, market.mates(largest), Checker.table(solution, StabilityTables.DECOMPOSITION));
    Amounts.requireMetric(result, StabilityTables.STABLE, stable);
    Amounts.requireMetric(result, StabilityTables.MATCHING_VALUE, Decimals.stated(integral));
    Amounts.requireMetric(result, StabilityTables.FRACTIONAL_VALUE, Decimals.stated(fractional));
    Amounts.requireMetric(result, StabilityTables.MATCHING_SIZE, largest.length);
    Amounts.requireCounts(result, game);
  }

  private static void checkAllocation(
      Market market, Table allocation, BigDecimal[] cover, boolean stable) {
    int[] nodes = market.nodes(allocation);
    if (nodes.length != (stable ? cover.length : 0)) {
      throw new Rejection(
          stable ? "the allocation must list every node" : "an unstable graph has no allocation");
    }
    for (int row = 0; row < nodes.length; row++) {
      if (allocation.number(row, "value") != Decimals.nearest(cover[nodes[row]])) {
        throw new Rejection(
            "the allocation of "
                + market.name(nodes[row])
                + " differs from its value in the cover");
      }
    }
  }
}
