package io.dualis.core.labeling.format;

import io.dualis.core.api.Column;
import io.dualis.core.api.Options;
import io.dualis.core.api.TableSchema;
import io.dualis.core.api.Wording;
import io.dualis.core.graph.format.GraphColumns;
import io.dualis.core.graph.format.GraphReading;
import io.dualis.core.graph.format.IdSpellings;
import io.dualis.core.graph.format.Provenance;
import io.dualis.core.io.InputTable;
import io.dualis.core.io.InputTables;
import io.dualis.core.labeling.model.Labeling;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;

/** Declares the tables of labeling, and builds an instance from them. */
public final class LabelReader {
  private static final Column LABEL = Column.text("label", "class");
  private static final Column LENGTH = Column.number("length", "distance", "weight").optional();
  private static final Column WEIGHT =
      Column.number("weight", "weights", "value", "cost").optional();
  private static final Column COST = Column.number("cost");

  private static final TableSchema EDGES =
      GraphColumns.edges(
          "Nodes that pay their weight (1) times the distance of their labels.", WEIGHT);
  private static final TableSchema NODES =
      GraphColumns.nodes("Nodes, which need be listed only if they have no edge.");
  private static final TableSchema LABELS =
      TableSchema.of(
          "labels",
          "The graph of the labels; without it, different labels are 1 apart.",
          GraphColumns.SRC,
          GraphColumns.DST,
          LENGTH);
  private static final TableSchema ANCHORS =
      TableSchema.of(
          "anchors",
          "A node pays the weight times its distance from the label; without one it is fixed.",
          GraphColumns.ID,
          LABEL,
          WEIGHT);
  private static final TableSchema COSTS =
      TableSchema.of(
          "costs",
          "What a node pays for a label; one that is listed can take no other.",
          GraphColumns.ID,
          LABEL,
          COST);

  /** The tables but for those of images. */
  public static final List<TableSchema> TABLES = List.of(EDGES, NODES, LABELS, ANCHORS, COSTS);

  private final Labeling.Builder builder = Labeling.builder();
  private final GraphReading graph;
  private final IdSpellings labelSpellings = new IdSpellings();
  private final InputTables tables;
  private final Options options;

  private LabelReader(InputTables tables, Provenance provenance, Options options) {
    graph = new GraphReading(tables, provenance, options, builder.roster());
    this.tables = tables;
    this.options = options;
  }

  public static Labeling read(InputTables tables, Provenance provenance, Options options) {
    LabelReader reader = new LabelReader(tables, provenance, options);
    Labeling.Builder builder = reader.builder;
    reader.graph.nodeTable(NODES).ifPresent(reader::readNodes);
    reader.readLinks(tables.get(EDGES), false);
    reader.graph.addOwnNodes();
    tables.find(LABELS).ifPresent(table -> reader.readLinks(table, true));
    tables.find(ANCHORS).ifPresent(table -> reader.readCharges(table, table.find(WEIGHT), true));
    tables
        .find(COSTS)
        .ifPresent(table -> reader.readCharges(table, OptionalInt.of(table.column(COST)), false));
    if (!tables.has(ANCHORS) && !tables.has(COSTS)) {
      reader.fixLabelsThatAreNodes();
    }
    reader.labelSpellings.requireOneEach(builder.labels()::contains);
    return reader.graph.finish(false, builder::build);
  }

  private void readNodes(InputTable table) {
    int id = GraphColumns.id(table, options);
    IntStream.range(0, table.size()).forEach(row -> graph.mentioned(table, row, id));
  }

  private void readLinks(InputTable table, boolean ofLabels) {
    Options naming = ofLabels ? GraphColumns.forSideTable(table, options) : options;
    int source = GraphColumns.source(table, naming);
    int target = GraphColumns.target(table, naming);
    OptionalInt column = ofLabels ? table.find(LENGTH) : GraphColumns.value(table, WEIGHT, options);
    for (int row = 0; row < table.size(); row++) {
      double value =
          column.isPresent() ? table.upTo(row, column.getAsInt(), Labeling.LARGEST_VALUE) : 1;
      if (!ofLabels) {
        builder.edge(graph.end(table, row, source), graph.end(table, row, target), value);
      } else if (value == 0) {
        throw table.error(row, column.getAsInt(), "more than 0");
      } else {
        builder.labelEdge(table.text(row, source), table.text(row, target), value);
      }
    }
  }

  private void readCharges(InputTable table, OptionalInt column, boolean anchors) {
    int id = table.column(GraphColumns.ID);
    int label = table.column(LABEL);
    Set<String> known = Set.copyOf(builder.labels());
    boolean edgeless = tables.get(EDGES).size() == 0;
    for (int row = 0; row < table.size(); row++) {
      String node = edgeless ? graph.mentioned(table, row, id) : graph.known(table, row, id);
      String name = labelSpellings.note(table, row, table.text(row, label));
      if (tables.has(LABELS) && !known.contains(name)) {
        throw table.error(
            row,
            Wording.quote(name)
                + " is not in the table labels; "
                + Wording.suggest(name, builder.labels()));
      }
      boolean fixed = anchors && (column.isEmpty() || table.isEmpty(row, column.getAsInt()));
      double value =
          fixed
              ? Double.POSITIVE_INFINITY
              : table.upTo(row, column.getAsInt(), Labeling.LARGEST_VALUE);
      if (anchors) {
        builder.anchor(node, name, value);
      } else {
        builder.cost(node, name, value);
      }
    }
  }

  /** The classic form of 0-extension, in which the labels are terminals of the graph. */
  private void fixLabelsThatAreNodes() {
    List<String> terminals = builder.labels().stream().filter(builder.roster()::has).toList();
    if (terminals.isEmpty()) {
      throw tables.error(
          "nothing draws a node to a label; give --table anchors=FILE or costs=FILE");
    }
    terminals.forEach(id -> builder.anchor(id, id, Double.POSITIVE_INFINITY));
    builder.roster().note("fixedNodes", (long) terminals.size());
  }
}
