package io.dualis.core.network.format;

import io.dualis.core.api.Options;
import io.dualis.core.api.Wording;
import io.dualis.core.graph.format.GraphFormats;
import io.dualis.core.graph.format.Provenance;
import io.dualis.core.io.RawTable;
import io.dualis.core.io.Text;
import io.dualis.core.io.Tokens;
import io.dualis.core.network.model.Kind;
import io.dualis.core.network.model.Network;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads one {@link Stp} file, section by section. */
final class StpFile {
  private static final Set<String> SECTIONS = Set.of("graph", "terminals", "nodeweights");
  private static final List<String> NOWHERE = List.of("", "");

  private final Kind kind;
  private final FileTables file;
  private final Tokens tokens;
  private final RawTable edges;
  private final List<String> terminals = new ArrayList<>();
  private final RawTable pairs;
  private final Map<String, String> prizes = new HashMap<>();
  private final List<String> weights = new ArrayList<>();
  private final Map<String, List<String>> places = new HashMap<>();
  private final Set<String> seen = new HashSet<>();
  private int nodeCount = -1;
  private long declaredEdges = -1;
  private long edgeLines;
  private int declaredTerminals = -1;
  private boolean hasArcs;
  private @Nullable String root;

  StpFile(Kind kind, FileTables file, Tokens tokens) {
    this.kind = kind;
    this.file = file;
    this.tokens = tokens;
    edges = file.start("src", "dst", "cost");

    pairs = file.start("src", "dst");
  }

  Network read(Options options) {
    for (String word = keyword(); !word.isEmpty() && !word.equals("eof"); word = keyword()) {
      if (word.equals("section")) {
        readSection(tokens.next("the section's name").toLowerCase(Locale.ROOT));
      } else if (!word.equals("33d32945") && !word.equals("optimal")) {
        throw tokens.error(Wording.quote(tokens.line().strip()) + " stands outside any SECTION");
      }
    }
    checkCounts();
    file.tables().add(NetworkSchemas.EDGES, edges);
    List<String> ids = IntStream.rangeClosed(1, nodeCount).mapToObj(Integer::toString).toList();
    file.offer(NetworkSchemas.nodes(kind), nodes(ids));
    if (!file.hasRequests(kind) && seen.contains("terminals")) {
      if (kind != Kind.BUY_AT_BULK) {
        file.offer(NetworkSchemas.TERMINALS, terminals());
      }
      if (kind.pairs()) {
        file.offer(NetworkSchemas.pairs(kind), pairs);
      }
    }
    Provenance provenance =
        new Provenance(
            hasArcs ? Provenance.Direction.DIRECTED : Provenance.Direction.UNSTATED, ids, Map.of());
    boolean ownRoot = root != null && !kind.pairs() && options.find(NetworkSchemas.ROOT).isEmpty();
    return NetworkReader.read(
        kind,
        file.tables(),
        provenance,
        ownRoot ? options.with(NetworkSchemas.ROOT, Objects.requireNonNull(root)) : options);
  }

  /** The first word of the next line that has one, in lower case; empty at the end. */
  private String keyword() {
    while (tokens.nextLine()) {
      tokens.dropRemark();
      String word = tokens.hasOnLine() ? tokens.next("a keyword") : "#";
      if (!word.startsWith("#")) {
        return word.toLowerCase(Locale.ROOT);
      }
    }
    return "";
  }

  private void readSection(String name) {
    if (name.equals("maximumdegrees") || (!seen.add(name) && SECTIONS.contains(name))) {
      throw tokens.error(
          "a SECTION " + Wording.printable(name) + " cannot be read here; remove it");
    }
    for (String word = keyword(); !word.equals("end"); word = keyword()) {
      if (word.isEmpty() || word.equals("section")) {
        throw tokens.error(
            "the SECTION " + Wording.printable(name) + " has no END; is the file cut short?");
      }
      if (SECTIONS.contains(name) && !word.equals("optimal")) {
        readLine(word);
        if (tokens.hasOnLine()) {
          throw tokens.error(Wording.quote(tokens.line().strip()) + " has too many fields");
        }
      } else if (name.equals("coordinates") && word.equals("dd")) {
        readPlace();
      }
    }
  }

  private void readLine(String word) {
    switch (word) {
      case "nodes" -> nodeCount = count("nodes");
      case "edges", "arcs" -> declaredEdges = Math.max(0, declaredEdges) + count(word);
      case "terminals" -> declaredTerminals = count(word);
      case "e", "a", "aa" -> readEdge(word);
      case "t" -> terminals.add(node());
      case "root", "rootp" -> root = node();
      case "tp" -> readPairOrPrize();
      case "nw" -> weights.add(value("a node's weight"));
      default ->
          throw tokens.error(
              Wording.quote(tokens.line().strip())
                  + " is not a line of a Steiner problem that Dualis solves");
    }
  }

  /** An E leads both ways, an A one way, and an AA both ways with a cost for each. */
  private void readEdge(String word) {
    String source = node();
    String target = node();
    String cost = value("a cost");
    edgeLines++;
    hasArcs |= !word.equals("e");
    edges.addRow(tokens.lineNumber(), List.of(source, target, cost));
    if (word.equals("aa") || (word.equals("e") && kind.directed())) {
      edges.addRow(
          tokens.lineNumber(), List.of(target, source, word.equals("aa") ? value("a cost") : cost));
    }
  }

  /** Only pictures need a place, so a line of another form is passed over. */
  private void readPlace() {
    List<String> words = List.of(tokens.line().strip().split("\\s++", -1));
    if (words.size() == 4) {
      places.put(words.get(1), words.subList(2, 4));
    }
  }

  private void readPairOrPrize() {
    String node = node();
    if (kind.pairs()) {
      pairs.addRow(tokens.lineNumber(), List.of(node, node()));
    } else if (!kind.prizes() && !file.hasRequests(kind)) {
      throw tokens.error(
          "a line TP is a prize or a pair; solve prize-collecting-steiner-tree or steiner-forest");
    } else if (prizes.put(node, value("a prize")) != null && kind.prizes()) {
      throw tokens.error("node " + node + " has a prize already; drop one");
    }
  }

  private void checkCounts() {
    Text text = file.text();
    if (nodeCount < 0 || declaredEdges != edgeLines) {
      throw text.error(
          "SECTION Graph must count its Nodes, and its Edges or Arcs, of which there are %s; is it cut short?"
              .formatted(edgeLines));
    }
    if (nodeCount > 2 * edgeLines + GraphFormats.MOST_UNSEEN_NODES) {
      throw text.error(
          "it declares %s nodes for %s; correct that"
              .formatted(nodeCount, Wording.count(edgeLines, "edge")));
    }
    if (!weights.isEmpty() && weights.size() != nodeCount) {
      throw text.error(
          "there are %s lines NW for %s; give one for each"
              .formatted(weights.size(), Wording.count(nodeCount, "node")));
    }
    if (kind.prizes()
        && !seen.contains("terminals")
        && !file.tables().has(NetworkSchemas.nodes(kind))) {
      throw text.error(
          "it has no SECTION Terminals with prizes; if it is not cut short, give --table nodes=FILE");
    }
    // Some files count the root among the terminals. A pair counts twice, and a prize once.
    int listed = terminals.size() + prizes.size() + 2 * pairs.size();
    if (declaredTerminals >= 0
        && !file.hasRequests(kind)
        && declaredTerminals != listed
        && (root == null || declaredTerminals != listed + 1)) {
      throw text.error(
          "it declares %s, but its lines name %s for this problem; check that it is whole, and of this kind"
              .formatted(Wording.count(declaredTerminals, "terminal"), listed));
    }
  }

  /** A problem of pairs has no root, but leads from the first terminal to the others. */
  private RawTable terminals() {
    RawTable table = file.start("id");
    if (root != null && kind.pairs()) {
      table.addRow(0, List.of(root));
    }
    terminals.forEach(id -> table.addRow(0, List.of(id)));
    return table;
  }

  private RawTable nodes(List<String> ids) {
    RawTable nodes = file.start("id");
    ids.forEach(id -> nodes.addRow(0, List.of(id)));
    if (kind.prizes()) {
      nodes.addColumn("prize", row -> prizes.getOrDefault(ids.get(row), "0"));
    }
    if (!weights.isEmpty()) {
      nodes.addColumn("cost", weights::get);
    }
    if (!places.isEmpty()) {
      nodes.addColumn("x", row -> places.getOrDefault(ids.get(row), NOWHERE).get(0));
      nodes.addColumn("y", row -> places.getOrDefault(ids.get(row), NOWHERE).get(1));
    }
    return nodes;
  }

  private int count(String what) {
    return tokens.integerOnLine("the number of " + what, 0, Integer.MAX_VALUE);
  }

  private String node() {
    if (nodeCount < 0) {
      throw tokens.error("the line Nodes must come before this one");
    }
    return Integer.toString(tokens.integerOnLine("a node", 1, nodeCount));
  }

  private String value(String what) {
    String word = tokens.nextOnLine(what);
    double value = tokens.number(word, what);
    if (value < 0) {
      throw tokens.error(what + " is " + word + " but must not be negative");
    }
    return word;
  }
}
