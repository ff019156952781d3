package io.dualis.core.location.format;

import io.dualis.core.api.Options;
import io.dualis.core.io.InputTables;
import io.dualis.core.io.Text;
import io.dualis.core.io.Tokens;
import io.dualis.core.location.model.LocationInstance;
import io.dualis.core.metric.MatrixDistances;
import io.dualis.core.metric.Rounding;
import io.dualis.core.spi.Format;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Two layouts that begin with {@code sites clients} and each site's {@code capacity cost}, and hold
 * equally many numbers. A cost is that of serving all of a client's demand, so every weight is 1.
 *
 * @param byClient whether each client's demand is followed by its costs, rather than all demands by
 *     each site's costs
 */
record WarehouseFormat(String name, String summary, boolean byClient)
    implements Format<LocationInstance> {
  static final WarehouseFormat ORLIB =
      new WarehouseFormat(
          "orlib-cap",
          "OR-Library: `sites clients`, each site's `capacity cost`, each client's demand and costs.",
          true);
  static final WarehouseFormat HOLMBERG =
      new WarehouseFormat(
          "holmberg",
          "Holmberg: `sites clients`, each site's `capacity cost`, all demands, each site's costs.",
          false);

  private static final Pattern COUNTS = Pattern.compile("\\s*+(\\d{1,9})[ \\t]++\\d{1,9}\\s*+");

  /** Points in the plane would go on with two numbers a line. */
  @Override
  public boolean recognises(Text text) {
    List<String> lines = Preamble.of(text).lines();
    Matcher counts = COUNTS.matcher(lines.isEmpty() ? "" : lines.get(0));
    if (!byClient || !counts.matches()) {
      return false;
    }
    long pairs = lines.stream().skip(1).takeWhile(line -> Words.count(line) == 2).count();
    return pairs > 0 && pairs == Long.parseLong(counts.group(1)) && pairs + 1 < lines.size();
  }

  @Override
  public LocationInstance read(Text text, InputTables sideTables, Options options) {
    Rounding rounding = Words.roundingOfCosts(text, options, "a file of warehouses");
    Preamble start = Preamble.of(text);
    try (Tokens tokens = text.tokens()) {
      start.skip(tokens);
      int sites = tokens.integer("the number of sites", 1, Integer.MAX_VALUE);
      int clients = tokens.integer("the number of clients", 1, Integer.MAX_VALUE);
      DoubleArrayList capacities = new DoubleArrayList();
      DoubleArrayList openingCosts = new DoubleArrayList();
      for (int site = 0; site < sites; site++) {
        String word = tokens.next("a capacity");
        if (!word.equalsIgnoreCase("capacity")) {
          capacities.add(Words.amount(tokens, word, "a capacity"));
        }
        openingCosts.add(Words.amount(tokens, "an opening cost"));
      }
      LocationInstance.Builder instance =
          byClient
              ? byClient(tokens, sites, clients, rounding, options.find(Options.FORMAT).isEmpty())
              : bySite(tokens, sites, clients, rounding);
      Words.endFile(tokens, "the costs of " + sites + " sites and " + clients + " clients");
      // Files that serve for several capacities leave them at 0, or write the word.
      if (capacities.size() == sites
          && capacities.doubleStream().anyMatch(capacity -> capacity > 0)) {
        instance.capacities(capacities.toDoubleArray());
      }
      return start.noteIn(instance).openingCosts(openingCosts.toDoubleArray()).build();
    }
  }

  private static LocationInstance.Builder byClient(
      Tokens tokens, int sites, int clients, Rounding rounding, boolean guessed) {
    DoubleArrayList demands = new DoubleArrayList();
    List<double[]> rows = new ArrayList<>();
    for (int client = 0; client < clients; client++) {
      if (guessed && (tokens.hasOnLine() || (client == 0 && mayListDemands(tokens, clients)))) {
        throw tokens.error(
            "this line leaves the layout in doubt; give --format holmberg or --format orlib-cap");
      }
      demands.add(Words.amount(tokens, "a demand"));
      rows.add(Words.amounts(tokens, sites, "a cost", rounding));
    }
    double[][] bySite = new double[sites][];
    Arrays.setAll(bySite, site -> rows.stream().mapToDouble(row -> row[site]).toArray());
    return LocationInstance.of(MatrixDistances.of(bySite, false)).demands(demands.toDoubleArray());
  }

  /** Whether lines as long as the next one could hold the demands and nothing else. */
  private static boolean mayListDemands(Tokens tokens, int clients) {
    int length = tokens.hasMore() ? Words.count(tokens.line()) : 0;
    return length > 1 && clients % length == 0;
  }

  private static LocationInstance.Builder bySite(
      Tokens tokens, int sites, int clients, Rounding rounding) {
    double[] demands = Words.amounts(tokens, clients, "a demand", Rounding.NONE);
    double[][] bySite = new double[sites][];
    Arrays.setAll(bySite, site -> Words.amounts(tokens, clients, "a cost", rounding));
    return LocationInstance.of(MatrixDistances.of(bySite, false)).demands(demands);
  }
}
