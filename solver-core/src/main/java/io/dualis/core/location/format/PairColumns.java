package io.dualis.core.location.format;

import io.dualis.core.api.Options;
import io.dualis.core.api.Wording;
import io.dualis.core.io.InputTable;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;

/** The columns of a list of costs: those of {@code --columns}, or else by name or position. */
record PairColumns(int client, int site, int cost) {
  static final String NAME_THEM = "--columns CLIENT,SITE,COST";

  private static final Set<String> ORIGINS =
      Set.of("from", "src", "source", "origin", "orig", "input");
  private static final Set<String> DESTINATIONS =
      Set.of("to", "dst", "dest", "destination", "target");
  private static final Set<String> COSTS =
      Set.of("cost", "costs", "distance", "dist", "length", "time", "duration");
  private static final Set<String> UNITS =
      Set.of(
          "hours",
          "minutes",
          "mins",
          "seconds",
          "km",
          "kilometers",
          "kilometres",
          "meters",
          "metres",
          "miles");
  private static final Set<String> SITE_COSTS = Set.of("fixed", "opening", "setup");

  static PairColumns of(InputTable table, Options options) {
    List<Integer> named = Axes.named(table, options);
    if (!named.isEmpty()) {
      if (named.size() != 3) {
        throw table.error("a list of costs needs three columns; give " + NAME_THEM);
      }
      return new PairColumns(named.get(0), named.get(1), named.get(2));
    }
    if (!table.headed() && table.width() == 3) {
      return new PairColumns(0, 1, 2);
    }
    List<Integer> ends =
        ends(table)
            .or(() -> endsByElimination(table))
            .orElseThrow(
                () ->
                    table.error(
                        "the client and the site cannot be told among the columns %s; give %s"
                            .formatted(Wording.list(table.header()), NAME_THEM)));
    return new PairColumns(ends.get(0), ends.get(1), cost(table, ends, options));
  }

  /** The columns of the client and the site, if the header names both and is no matrix's. */
  static Optional<List<Integer>> ends(InputTable table) {
    if (MatrixLayout.hasOneSetOfLabels(table)) {
      return Optional.empty();
    }
    OptionalInt client = end(table, Headings.CLIENTS);
    OptionalInt site = end(table, Headings.SITES);
    OptionalInt origin = end(table, ORIGINS);
    OptionalInt destination = end(table, DESTINATIONS);
    return both(client, site)
        .or(() -> both(client, destination))
        .or(() -> both(origin, site).filter(found -> destination.isEmpty()))
        .or(() -> both(origin, destination).filter(found -> !isReversed(found, client, site)));
  }

  /**
   * Of three columns, one of which is a cost and one a client or a site, the third is the other.
   */
  static Optional<List<Integer>> endsByElimination(InputTable table) {
    List<Integer> costs = costs(table);
    List<Integer> rest = others(table, costs);
    if (costs.size() != 1 || rest.size() != 2) {
      return Optional.empty();
    }
    OptionalInt client = end(table, Headings.CLIENTS);
    OptionalInt site = end(table, Headings.SITES);
    if (client.isEmpty() && site.isEmpty()) {
      client = end(table, ORIGINS);
      site = end(table, DESTINATIONS);
    }
    boolean inOrder = client.orElse(-1) == rest.get(0) || site.orElse(-1) == rest.get(1);
    return Optional.of(inOrder ? rest : List.of(rest.get(1), rest.get(0)))
        .filter(ends -> ends.stream().allMatch(column -> new Labels(table, column).possible()))
        .filter(ends -> ends.stream().anyMatch(column -> isEnd(table, column)));
  }

  /** The columns that are named as distances, times or costs. */
  static List<Integer> costs(InputTable table) {
    return Headings.matching(table, PairColumns::isCost).stream()
        .filter(c -> Headings.words(table.header().get(c)).size() == 1 || table.isNumeric(c))
        .toList();
  }

  /** A unit counts only as the last word, since Miles City is a site. */
  private static boolean isCost(List<String> words) {
    return words.stream().noneMatch(SITE_COSTS::contains)
        && (words.stream().anyMatch(COSTS::contains)
            || (!words.isEmpty() && UNITS.contains(words.get(words.size() - 1))));
  }

  /** The columns that are neither among the given ones nor row labels. */
  static List<Integer> others(InputTable table, List<Integer> taken) {
    return IntStream.range(0, table.width())
        .filter(column -> !taken.contains(column) && !table.isRowLabel(column))
        .boxed()
        .toList();
  }

  private static int cost(InputTable table, List<Integer> ends, Options options) {
    OptionalInt weight = CostList.weightColumn(table, options);
    List<Integer> costs = costs(table).stream().filter(c -> c != weight.orElse(-1)).toList();
    List<Integer> plain = Headings.matching(table, List.of("cost")::equals);
    if (plain.size() == 1 || costs.size() == 1) {
      return (plain.size() == 1 ? plain : costs).get(0);
    }
    String start = "--columns " + name(table, ends.get(0)) + "," + name(table, ends.get(1)) + ",";
    if (costs.size() > 1) {
      throw table.error(
          "each of the columns %s could be the cost; choose one, as in %s"
              .formatted(
                  Wording.list(costs.stream().map(table.header()::get).toList()),
                  start + name(table, costs.get(0))));
    }
    // Graph tools call an edge's only number its weight.
    if (weight.isPresent()
        && options.find(LocationOptions.WEIGHT).isEmpty()
        && others(table, ends).stream()
            .noneMatch(
                c ->
                    c != weight.getAsInt() && table.isNumeric(c) && !Headings.namesIds(table, c))) {
      return weight.getAsInt();
    }
    throw table.error(
        "the column 'cost' is missing: the header has %s; name it with %sCOST"
            .formatted(Wording.list(table.header()), start));
  }

  private static String name(InputTable table, int column) {
    return Wording.printable(table.header().get(column));
  }

  /** In {@code from_depot,to}, the origin is the site. */
  private static boolean isReversed(List<Integer> ends, OptionalInt client, OptionalInt site) {
    return site.orElse(-1) == ends.get(0) || client.orElse(-1) == ends.get(1);
  }

  private static Optional<List<Integer>> both(OptionalInt client, OptionalInt site) {
    return client.isPresent() && site.isPresent() && !client.equals(site)
        ? Optional.of(List.of(client.getAsInt(), site.getAsInt()))
        : Optional.empty();
  }

  private static boolean isEnd(InputTable table, int column) {
    return List.of(Headings.CLIENTS, Headings.SITES, ORIGINS, DESTINATIONS).stream()
        .anyMatch(role -> end(table, role).orElse(-1) == column);
  }

  /** The one column named after a role: alone, or else with "id", or else with a like word. */
  private static OptionalInt end(InputTable table, Set<String> role) {
    List<Integer> found = Headings.matching(table, words -> has(words, role, Set.of()));
    if (found.isEmpty()) {
      found = Headings.matching(table, words -> has(words, role, Set.of("id")));
    }
    if (found.isEmpty()) {
      found =
          Headings.matching(
              table,
              words ->
                  words.stream().anyMatch(role::contains)
                      && words.stream().allMatch(PairColumns::describesAnEnd));
    }
    return found.size() == 1 ? OptionalInt.of(found.get(0)) : OptionalInt.empty();
  }

  private static boolean has(List<String> words, Set<String> role, Set<String> extra) {
    return words.size() == 1 + extra.size()
        && words.containsAll(extra)
        && words.stream().anyMatch(role::contains);
  }

  private static boolean describesAnEnd(String word) {
    return List.of(Headings.CLIENTS, Headings.SITES, ORIGINS, DESTINATIONS, Headings.IDS).stream()
            .anyMatch(words -> words.contains(word))
        || Set.of("name", "city", "town", "place", "location").contains(word);
  }
}
