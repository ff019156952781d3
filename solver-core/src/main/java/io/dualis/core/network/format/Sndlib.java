package io.dualis.core.network.format;

import io.dualis.core.api.Options;
import io.dualis.core.api.Wording;
import io.dualis.core.graph.format.Provenance;
import io.dualis.core.io.InputTables;
import io.dualis.core.io.RawTable;
import io.dualis.core.io.Text;
import io.dualis.core.io.Tokens;
import io.dualis.core.network.model.Kind;
import io.dualis.core.network.model.Network;
import io.dualis.core.spi.Format;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A network in SNDlib's native format, which has an entry on each line. A link costs its setup cost
 * if it has one, and otherwise its cheapest module. The demands are the pairs, and their ends the
 * terminals.
 */
record Sndlib(Kind kind) implements Format<Network> {
  private static final Pattern START =
      Pattern.compile("\\A\\s*+\\?SNDlib native format|(?m)^NODES\\h*+\\(");
  private static final String WORD = "\\s*+([^\\s()]++)";
  private static final String ENDS = "\\s*+[^\\s()]++\\s*+\\(" + WORD + WORD + "\\s*+\\)";
  private static final Pattern SECTION = Pattern.compile("([A-Z_]++)\\s*+\\(\\s*+(\\))?");
  private static final Pattern NODE =
      Pattern.compile(WORD + "(?:\\s*+\\(" + WORD + WORD + "\\s*+\\))?");
  private static final Pattern LINK =
      Pattern.compile(ENDS + WORD.repeat(4) + "\\s*+\\(([^()]*+)\\)");
  private static final Pattern DEMAND = Pattern.compile(ENDS + WORD.repeat(3));

  @Override
  public String name() {
    return "sndlib";
  }

  @Override
  public String summary() {
    return "SNDlib's native networks, with NODES, LINKS and DEMANDS.";
  }

  @Override
  public boolean recognises(Text text) {
    return START.matcher(text.head()).find();
  }

  @Override
  public Network read(Text text, InputTables tables, Options options) {
    try (Tokens tokens = text.tokens()) {
      return new Body(kind, new FileTables(text, tables), tokens).read(options);
    }
  }

  private static final class Body {
    private final Kind kind;
    private final FileTables file;
    private final Tokens tokens;
    private final RawTable nodes;
    private final RawTable edges;
    private final RawTable pairs;
    private final RawTable terminals;
    private final RawTable cables;
    private final boolean bulk;
    private final Set<String> ids = new LinkedHashSet<>();
    private final Set<String> sections = new HashSet<>();
    private final Map<String, Object> notes = new LinkedHashMap<>();
    private int links;

    Body(Kind kind, FileTables file, Tokens tokens) {
      this.kind = kind;
      this.file = file;
      this.tokens = tokens;
      bulk = kind == Kind.BUY_AT_BULK;
      cables = file.start("edge", "capacity", "cost");
      nodes =
          kind == Kind.NETWORK_ACTIVATION
              ? file.start("id", "x", "y")
              : file.start("id", "longitude", "latitude");
      edges = file.start("src", "dst", "cost");
      pairs = bulk ? file.start("src", "dst", "demand") : file.start("src", "dst");
      terminals = file.start("id");
    }

    Network read(Options options) {
      while (tokens.nextLine()) {
        if (!line().isEmpty() && !line().startsWith("?")) {
          Matcher start = match(SECTION, "the start of a section, such as 'LINKS ('");
          sections.add(start.group(1));
          readSection(start.group(1), start.group(2) == null ? 1 : 0);
        }
      }
      if (!sections.contains("LINKS")) {
        throw file.text().error("it has no section LINKS; is it cut short?");
      }
      file.tables().add(NetworkSchemas.EDGES, edges);
      file.offer(NetworkSchemas.nodes(kind), nodes);
      if (bulk) {
        file.offer(NetworkSchemas.CABLES, cables);
      }
      if (!file.hasRequests(kind) && !kind.prizes() && sections.contains("DEMANDS")) {
        file.offer(
            kind.pairs() ? NetworkSchemas.pairs(kind) : NetworkSchemas.TERMINALS,
            kind.pairs() ? pairs : terminals);
      }
      return NetworkReader.read(
          kind,
          file.tables(),
          new Provenance(Provenance.Direction.UNDIRECTED, List.copyOf(ids), notes),
          options);
    }

    private void readSection(String name, int open) {
      for (long depth = open; depth > 0; ) {
        if (!tokens.nextLine()) {
          throw tokens.error("the section " + name + " is not closed; is the file cut short?");
        }
        String line = line();
        depth += line.chars().map(c -> c == '(' ? 1 : c == ')' ? -1 : 0).sum();
        if (!line.isEmpty() && !line.equals(")")) {
          switch (name) {
            case "NODES" -> readNode();
            case "LINKS" -> readLink();
            case "DEMANDS" -> readDemand();
            case "ADMISSIBLE_PATHS" -> notes.put("ignoredSection", name);
            default -> {}
          }
        }
      }
    }

    private void readNode() {
      Matcher node = match(NODE, "'ID ( LONGITUDE LATITUDE )'");
      ids.add(node.group(1));
      nodes.addRow(
          tokens.lineNumber(),
          node.group(2) == null
              ? List.of(node.group(1))
              : List.of(node.group(1), node.group(2), node.group(3)));
    }

    private void readLink() {
      Matcher link = match(LINK, "'ID ( SRC DST ) CAPACITY COST ROUTING SETUP ( MODULES )'");
      double[] modules =
          Pattern.compile("\\s++")
              .splitAsStream(link.group(7).strip())
              .filter(word -> !word.isEmpty())
              .mapToDouble(word -> tokens.number(word, "a module's capacity or cost"))
              .toArray();
      if (modules.length % 2 == 1) {
        throw tokens.error("each module needs a capacity and a cost");
      }
      double setup = tokens.number(link.group(6), "the setup cost");
      double preinstalled = tokens.number(link.group(4), "the cost of the capacity");
      boolean ownModules = bulk && !file.tables().has(NetworkSchemas.CABLES);
      double cost =
          setup != 0 || ownModules
              ? setup
              : IntStream.range(0, modules.length / 2)
                  .mapToDouble(module -> modules[2 * module + 1])
                  .min()
                  .orElse(preinstalled);
      edges.addRow(
          tokens.lineNumber(),
          List.of(known(link.group(1)), known(link.group(2)), Double.toString(cost)));
      boolean loop = link.group(1).equals(link.group(2));
      links += loop ? 0 : 1;
      for (int module = 0; !loop && module < modules.length; module += 2) {
        cables.addRow(
            tokens.lineNumber(),
            List.of(
                Integer.toString(links),
                Double.toString(modules[module]),
                Double.toString(modules[module + 1])));
      }
      if (bulk
          && tokens.number(link.group(3), "a capacity")
                  + tokens.number(link.group(5), "a routing cost")
              > 0) {
        notes.put("ignoredLinkFields", "pre-installed capacity, routing cost");
      }
    }

    private void readDemand() {
      Matcher demand = match(DEMAND, "'ID ( SRC DST ) UNIT VALUE LENGTH'");
      List<String> ends = List.of(known(demand.group(1)), known(demand.group(2)));
      if (tokens.number(demand.group(4), "a demand") != 0) {
        pairs.addRow(tokens.lineNumber(), List.of(ends.get(0), ends.get(1), demand.group(4)));
        ends.forEach(id -> terminals.addRow(tokens.lineNumber(), List.of(id)));
      }
      if (!demand.group(5).equals("UNLIMITED")) {
        notes.put("ignoredPathLengths", true);
      }
    }

    private String known(String id) {
      if (!ids.contains(id)) {
        throw tokens.error(Wording.quote(id) + " is not in the section NODES; add it");
      }
      return id;
    }

    private Matcher match(Pattern pattern, String form) {
      Matcher matcher = pattern.matcher(line());
      if (!matcher.matches()) {
        throw tokens.error(Wording.quote(line()) + " should be " + form);
      }
      return matcher;
    }

    private String line() {
      String line = tokens.line();
      return line.substring(0, line.contains("#") ? line.indexOf('#') : line.length()).strip();
    }
  }
}
