package io.dualis.core.location.format;

import io.dualis.core.api.Options;
import io.dualis.core.graph.Dijkstra;
import io.dualis.core.graph.Graph;
import io.dualis.core.io.InputTables;
import io.dualis.core.io.Text;
import io.dualis.core.io.Tokens;
import io.dualis.core.location.model.LocationInstance;
import io.dualis.core.metric.Distances;
import io.dualis.core.metric.MatrixDistances;
import io.dualis.core.metric.Rounding;
import io.dualis.core.metric.SparseDistances;
import io.dualis.core.spi.Format;
import it.unimi.dsi.fastutil.ints.Int2DoubleLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2DoubleMap;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * OR-Library's p-median files: a line {@code n m k}, then m edges {@code i j length}. Distances are
 * shortest paths. Of repeated edges the last counts, as it does in the published optima.
 */
final class PmedFormat implements Format<LocationInstance> {
  private static final Pattern HEADER =
      Pattern.compile(
          "\\s*+(\\d{1,18})[ \\t]++(\\d{1,18})[ \\t]++(\\d{1,18})[ \\t]*+(?:[\\r\\n]|$)");
  private static final Pattern EDGE =
      Pattern.compile("\\s*+(\\d{1,18})\\s++(\\d{1,18})(\\s++\\S++)?\\s*+");
  private static final int CONVINCING_EDGES = 20;
  private static final String OR_POINTS = "; if the lines are points, give --format csv";

  @Override
  public String name() {
    return "pmed";
  }

  @Override
  public String summary() {
    return "OR-Library p-median: a line `n m k`, then m edges `i j length`.";
  }

  /** A damaged file must still count, or it would pass for points in three dimensions. */
  @Override
  public boolean recognises(Text text) {
    Preamble start = Preamble.of(text);
    Matcher header = HEADER.matcher(start.lines().isEmpty() ? "" : start.lines().get(0));
    if (!header.lookingAt() || start.isHeader(3)) {
      return false;
    }
    long nodes = Long.parseLong(header.group(1));
    long stated = Long.parseLong(header.group(2));
    long k = Long.parseLong(header.group(3));
    List<String> lines = start.lines().subList(1, start.lines().size());
    boolean counted = lines.size() == stated;
    // A file that numbers its nodes from 0 is a graph too, and reading it says what is wrong.
    long edges = lines.stream().filter(line -> isEdge(line, counted ? 0 : 1, nodes)).count();
    if (k >= 1 && k <= nodes && !start.fitsTable(3)) {
      return edges >= (counted ? 0.5 : 0.9) * lines.size();
    }
    return counted
        ? edges > 0 && edges == lines.size()
        : stated > lines.size() && edges >= Math.max(CONVINCING_EDGES, lines.size() - 1);
  }

  private static boolean isEdge(String line, long least, long nodes) {
    Matcher edge = EDGE.matcher(line);
    if (!edge.matches()) {
      return false;
    }
    long first = Long.parseLong(edge.group(1));
    long second = Long.parseLong(edge.group(2));
    return Math.min(first, second) >= least && Math.max(first, second) <= nodes;
  }

  @Override
  public LocationInstance read(Text text, InputTables sideTables, Options options) {
    Rounding rounding = Words.roundingOfCosts(text, options, "a pmed file");
    Preamble start = Preamble.of(text);
    try (Tokens tokens = text.tokens()) {
      start.skip(tokens);
      int nodes = tokens.integer("the number of nodes", 1, Integer.MAX_VALUE);
      if (nodes > Words.LARGEST_MATRIX) {
        throw tokens.error(
            "a pmed graph may have at most %d nodes, not %d; give larger ones as a table of costs%s"
                .formatted(Words.LARGEST_MATRIX, nodes, OR_POINTS));
      }
      int edges = tokens.integer("the number of edges", 0, Integer.MAX_VALUE);
      int k = tokens.integer("k", 1, Integer.MAX_VALUE);
      Graph graph = graph(tokens, nodes, edges);
      return start
          .noteIn(LocationInstance.of(shortestPaths(graph, rounding)))
          .clientsAreSites()
          .statedK(k)
          .note("metric", "shortest path")
          .build();
    }
  }

  private static Graph graph(Tokens tokens, int nodes, int edges) {
    Int2DoubleMap lengths = new Int2DoubleLinkedOpenHashMap();
    for (int edge = 0; edge < edges; edge++) {
      if (!Preamble.hasData(tokens)) {
        throw tokens.error(
            "the file ends after %d of its %d edges; copy it again if it was cut short%s"
                .formatted(edge, edges, OR_POINTS));
      }
      int first = tokens.integer("a node", 1, nodes) - 1;
      int second = tokens.integerOnLine("a node", 1, nodes) - 1;
      double length = Words.amount(tokens, tokens.nextOnLine("a length"), "the length");
      tokens.endLine("the edge's length");
      lengths.put(Math.min(first, second) * nodes + Math.max(first, second), length);
    }
    if (Preamble.hasData(tokens)) {
      throw tokens.error(
          "the first line says " + edges + " edges, but more follow; correct it" + OR_POINTS);
    }
    Graph.Builder graph = new Graph.Builder();
    for (Int2DoubleMap.Entry edge : lengths.int2DoubleEntrySet()) {
      graph.addEdge(edge.getIntKey() / nodes, edge.getIntKey() % nodes, edge.getDoubleValue());
    }
    return graph.build(nodes);
  }

  /** A matrix if the graph is connected, and otherwise only the pairs that have a path. */
  private static Distances shortestPaths(Graph graph, Rounding rounding) {
    Dijkstra dijkstra = new Dijkstra(graph);
    int nodes = graph.nodeCount();
    boolean connected = Arrays.stream(dijkstra.distancesFrom(0)).allMatch(Double::isFinite);
    double[][] bySite = new double[nodes][];
    SparseDistances.Builder pairs = new SparseDistances.Builder();
    for (int site = 0; site < nodes; site++) {
      double[] column = dijkstra.distancesFrom(site);
      Arrays.setAll(column, client -> rounding.apply(column[client]));
      if (connected) {
        bySite[site] = column;
      } else {
        for (int client = 0; client < nodes; client++) {
          pairs.add(client, site, column[client]);
        }
      }
    }
    return connected
        ? MatrixDistances.of(bySite, rounding == Rounding.NONE)
        : pairs.build(nodes, nodes);
  }
}
