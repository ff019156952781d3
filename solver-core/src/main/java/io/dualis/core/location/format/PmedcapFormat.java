package io.dualis.core.location.format;

import io.dualis.core.api.Options;
import io.dualis.core.api.Wording;
import io.dualis.core.io.Ids;
import io.dualis.core.io.InputTables;
import io.dualis.core.io.Text;
import io.dualis.core.io.Tokens;
import io.dualis.core.location.model.LocationInstance;
import io.dualis.core.metric.Metric;
import io.dualis.core.metric.Rounding;
import io.dualis.core.spi.Format;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * OR-Library's capacitated p-median files: a line with the file's number and its best known value,
 * which is never read; a line {@code n k capacity}; and n lines {@code id x y demand}. Distances
 * are rounded down, and not weighted by demand.
 */
final class PmedcapFormat implements Format<LocationInstance> {
  @Override
  public String name() {
    return "pmedcap";
  }

  @Override
  public String summary() {
    return "OR-Library capacitated p-median: `id best`, `n k capacity`, then `id x y demand`.";
  }

  @Override
  public boolean recognises(Text text) {
    List<String> lines = Preamble.of(text).lines();
    return startsWithProblem(lines) || isCollection(lines);
  }

  private static boolean startsWithProblem(List<String> lines) {
    return lines.stream().limit(3).map(Words::count).toList().equals(List.of(2, 3, 4))
        && lines.get(1).matches("[\\d.\\s]+");
  }

  /** OR-Library's own file has many problems, under a line with their number. */
  private static boolean isCollection(List<String> lines) {
    return !lines.isEmpty()
        && lines.get(0).strip().matches("\\d+")
        && startsWithProblem(lines.subList(1, lines.size()));
  }

  @Override
  public LocationInstance read(Text text, InputTables sideTables, Options options) {
    Words.refuseColumns(text, options, "a pmedcap file");
    Metric metric = options.find(LocationOptions.METRIC).orElse(Metric.EUCLIDEAN);
    Preamble start = Preamble.of(text);
    try (Tokens tokens = text.tokens()) {
      start.skip(tokens);
      tokens.next("the file's number");
      tokens.restOfLine();
      if (tokens.hasMore() && Words.count(tokens.line()) != 3) {
        throw tokens.error(
            "this line must be `n k capacity`; give one problem, from its line `id best` on");
      }
      int count = tokens.integer("the number of points", 1, Integer.MAX_VALUE);
      int k = tokens.integer("k", 1, Integer.MAX_VALUE);
      double capacity = Words.amount(tokens, "the capacity");
      Ids ids = new Ids();
      DoubleArrayList points = new DoubleArrayList();
      DoubleArrayList demands = new DoubleArrayList();
      for (int point = 0; point < count; point++) {
        String id = tokens.next("a point's id");
        if (ids.intern(id) != point) {
          throw tokens.error(
              "the id " + Wording.quote(id) + " is repeated; give each point its own");
        }
        Words.coordinates(tokens, 2, metric, points);
        demands.add(Words.amount(tokens, tokens.nextOnLine("a demand"), "a demand"));
        tokens.endLine("the demand");
      }
      Words.endFile(tokens, count + " points");
      double[] capacities = new double[count];
      Arrays.fill(capacities, capacity);
      Rounding rounding = options.find(LocationOptions.ROUNDING).orElse(Rounding.FLOOR);
      return start
          .noteIn(LocationReader.points(metric, rounding, 2, points.toDoubleArray(), new double[0]))
          .clientIds(ids.names())
          .demands(demands.toDoubleArray())
          .capacities(capacities)
          .statedK(k)
          .build();
    }
  }
}
