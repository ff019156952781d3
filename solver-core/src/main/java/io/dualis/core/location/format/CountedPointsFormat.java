package io.dualis.core.location.format;

import io.dualis.core.api.Options;
import io.dualis.core.io.InputTables;
import io.dualis.core.io.Text;
import io.dualis.core.io.Tokens;
import io.dualis.core.location.model.LocationInstance;
import io.dualis.core.metric.Metric;
import io.dualis.core.spi.Format;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The clustering literature's files: a line {@code n d}, then n lines of d coordinates. */
final class CountedPointsFormat implements Format<LocationInstance> {
  private static final Pattern START =
      Pattern.compile("\\s*+(\\d{1,9})[ \\t]++(\\d{1,9})[ \\t]*+[\\r\\n]\\s*+([^\\r\\n]++)");

  @Override
  public String name() {
    return "counted-points";
  }

  @Override
  public String summary() {
    return "A line `n d`, then n lines of d coordinates between spaces.";
  }

  @Override
  public boolean recognises(Text text) {
    Matcher start = START.matcher(text.head());
    if (!start.lookingAt()) {
      return false;
    }
    int dimensions = Integer.parseInt(start.group(2));
    // In the plane the first line could be a point, so the count must be right too.
    return start.group(3).strip().split("\\s+", -1).length == dimensions
        && (dimensions != 2 || filledLines(text) == Integer.parseInt(start.group(1)) + 1L);
  }

  private static long filledLines(Text text) {
    long lines = 0;
    try (Tokens tokens = text.tokens()) {
      while (tokens.nextLine()) {
        lines += tokens.hasOnLine() ? 1 : 0;
      }
    }
    return lines;
  }

  @Override
  public LocationInstance read(Text text, InputTables sideTables, Options options) {
    Words.refuseColumns(text, options, "points under a line of counts");
    Metric metric = options.find(LocationOptions.METRIC).orElse(Metric.EUCLIDEAN);
    try (Tokens tokens = text.tokens()) {
      int count = tokens.integer("the number of points", 1, Integer.MAX_VALUE);
      int dimensions = tokens.integer("the number of coordinates", 1, Integer.MAX_VALUE);
      DoubleArrayList points = new DoubleArrayList();
      for (int point = 0; point < count; point++) {
        if (!tokens.hasMore()) {
          throw tokens.error(
              "the file ends after " + point + " of its " + count + " points; is it cut short?");
        }
        Words.point(tokens, dimensions, metric, points);
      }
      if (tokens.hasMore()) {
        throw tokens.error("the first line says " + count + " points, but more follow; correct it");
      }
      return LocationReader.points(
              metric,
              LocationOptions.rounding(options),
              dimensions,
              points.toDoubleArray(),
              new double[0])
          .build();
    }
  }
}
