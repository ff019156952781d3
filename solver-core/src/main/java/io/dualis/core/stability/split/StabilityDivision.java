package io.dualis.core.stability.split;

import io.dualis.core.api.Options;
import io.dualis.core.api.Proof;
import io.dualis.core.api.Result;
import io.dualis.core.api.Table;
import io.dualis.core.graph.split.Block;
import io.dualis.core.graph.split.Census;
import io.dualis.core.graph.split.Tally;
import io.dualis.core.spi.Budget;
import io.dualis.core.spi.Checker;
import io.dualis.core.spi.Problem;
import io.dualis.core.stability.model.Decimals;
import io.dualis.core.stability.model.MatchingGame;
import io.dualis.core.stability.model.Part;
import io.dualis.core.stability.model.StabilityTables;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Analyses a game in parts. Both matching values and both duals add up over components, and the
 * game is stable if each of them is.
 *
 * <p>Without weights, some largest matching pairs a leaf with its hub, and removing both changes no
 * other node's part of the decomposition. The leaf is in B, and the hub in C, exactly if the hub
 * has another neighbour in B: so B is the mark.
 */
public final class StabilityDivision extends GameDivision {
  private static final long BYTES_PER_NODE = 600;
  private static final long BYTES_PER_ROW = 100;
  private static final long WEIGHTED_FACTOR = 2;

  private final boolean weighted;

  public StabilityDivision(Problem<MatchingGame, ?> problem, Census census, Options options) {
    super(problem, census, options);
    weighted = GameBlocks.sample(census).weighted();
  }

  @Override
  public boolean peels() {
    return !weighted;
  }

  @Override
  public boolean marks() {
    return true;
  }

  @Override
  public long bytes(long nodes, long rows) {
    return (weighted ? WEIGHTED_FACTOR : 1) * (BYTES_PER_NODE * nodes + BYTES_PER_ROW * rows);
  }

  @Override
  public Share solve(List<Block> pack, Budget budget) {
    MatchingGame game = game(pack);
    Result result = run(game, budget);
    Set<String> inessential = new HashSet<>();
    Table parts = result.solution().get(StabilityTables.DECOMPOSITION.name());
    for (int row = 0; parts != null && peels() && row < parts.size(); row++) {
      if (parts.text(row, "part").equals(Part.B.name())) {
        inessential.add(parts.text(row, "id"));
      }
    }
    return share(game, result, inessential);
  }

  @Override
  public Share peeled(List<Pair> pairs, List<Block> rows) {
    return share(game(rows), new PeeledPairs(pairs, 1).analysis(problem, options), Set.of());
  }

  @Override
  public Whole join(List<Tally> tallies, Result blank) {
    Result.Builder result = counted(tallies, blank);
    Optional<Tally> unanswered = Tally.decisive(tallies);
    if (unanswered.isPresent()) {
      return unanswered(result, unanswered.get());
    }
    BigDecimal integral = Tally.sum(tallies, StabilityTables.MATCHING_VALUE);
    BigDecimal fractional = Tally.sum(tallies, StabilityTables.FRACTIONAL_VALUE);
    boolean stable = integral.compareTo(fractional) == 0;
    Number value = Decimals.stated(integral);
    Map<String, Object> claims = new LinkedHashMap<>();
    claims.put(StabilityTables.STABLE, stable);
    claims.put(StabilityTables.MATCHING_VALUE, value);
    claims.put(StabilityTables.FRACTIONAL_VALUE, Decimals.stated(fractional));
    claims.put(
        StabilityTables.MATCHING_SIZE,
        Tally.sum(tallies, StabilityTables.MATCHING_SIZE).longValue());
    return new Whole(
        solved(result, tallies, value, value).proof(Proof.CERTIFICATE).metrics(claims).build(),
        Tally.tables(tallies),
        Arrays.stream(setsBefore(tallies))
            .<Amendment>mapToObj(sets -> new Stitch(sets, stable, null, List.of(), null))
            .toList());
  }

  /** A result's values are rounded, so they are summed again from its checked tables. */
  private static Share share(MatchingGame rows, Result result, Set<String> marked) {
    Map<String, BigDecimal> figures = figures(rows, result);
    if (result.status().hasSolution()) {
      Table matching = Checker.table(result.solution(), StabilityTables.MATCHING);
      Table cover = Checker.table(result.certificate(), StabilityTables.COVER);
      Table largest =
          result.certificate().getOrDefault(StabilityTables.LARGEST_MATCHING.name(), matching);
      figures.put(StabilityTables.MATCHING_VALUE, weight(rows, matching));
      figures.put(StabilityTables.FRACTIONAL_VALUE, total(cover));
      figures.put(StabilityTables.MATCHING_SIZE, BigDecimal.valueOf(largest.size()));
    }
    return new Share(Tally.of(result, figures, Map.of()), StandIn.leftOut(result), marked);
  }

  private static BigDecimal weight(MatchingGame game, Table matching) {
    if (!game.weighted()) {
      return BigDecimal.valueOf(matching.size());
    }
    BigDecimal sum = BigDecimal.ZERO;
    for (int row = 0; row < matching.size(); row++) {
      int src = game.node(matching.text(row, "src"));
      int dst = game.node(matching.text(row, "dst"));
      sum = sum.add(game.exactWeight(game.graph().edgeBetween(src, dst)));
    }
    return sum;
  }

  private static BigDecimal total(Table cover) {
    return IntStream.range(0, cover.size())
        .mapToObj(
            row ->
                cover.cell(row, "exact") instanceof String digits
                    ? new BigDecimal(digits)
                    : Decimals.of(cover.number(row, "value")))
        .reduce(BigDecimal.ZERO, BigDecimal::add);
  }
}
