package io.dualis.core.graph.format;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Column;
import io.dualis.core.api.Options;
import io.dualis.core.api.TableSchema;
import io.dualis.core.api.Wording;
import io.dualis.core.graph.Roster;
import io.dualis.core.io.InputTable;
import io.dualis.core.io.InputTables;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The steps that the readers of all graph problems share, and their rules for the ids in a cell.
 */
public final class GraphReading {
  private static final Column TERMINAL = Column.text("terminal", "terminals");

  private final InputTables tables;
  private final Provenance provenance;
  private final Options options;
  private final Roster.Builder roster;
  private final IdSpellings spellings = new IdSpellings();
  private @Nullable InputTable listing;

  /** Reads into the roster of an instance's builder. */
  public GraphReading(
      InputTables tables, Provenance provenance, Options options, Roster.Builder roster) {
    this.tables = tables;
    this.provenance = provenance;
    this.options = options;
    this.roster = roster;
  }

  /** The table of nodes, without which no option may name one of its columns. */
  public Optional<InputTable> nodeTable(TableSchema schema) {
    if (!tables.has(schema)) {
      GraphColumns.refuseIdOption(options);
    }
    return tables.find(schema);
  }

  /** The node in a cell, for an edge whose builder adds its ends. */
  public String end(InputTable table, int row, int column) {
    return spellings.note(table, row, table.text(row, column));
  }

  /** Adds the node in a cell, if it is new. */
  public String mentioned(InputTable table, int row, int column) {
    String id = end(table, row, column);
    roster.add(id);
    return id;
  }

  /** Adds the node in a cell, which must be new. A reader lists all rows before any other node. */
  public String listed(InputTable table, int row, int column) {
    listing = table;
    int before = roster.size();
    String id = mentioned(table, row, column);
    if (roster.size() == before) {
      throw table.error(row, NodeFaults.repeated(id));
    }
    return id;
  }

  /** The node in a cell, which the graph must have. */
  public String known(InputTable table, int row, int column) {
    String id = table.text(row, column);
    if (!roster.has(id)) {
      throw table.error(row, NodeFaults.unknown(id));
    }
    return id;
  }

  /** Adds the nodes that a file declares, where the user's table of nodes took their place. */
  public void addOwnNodes() {
    provenance.ownNodes().forEach(roster::add);
  }

  /**
   * Gives each node of a side table such as terminals, with its row. The graph must be complete.
   */
  public void forEachNode(InputTable table, ObjIntConsumer<String> action) {
    int titles = titleRows(table);
    int column = titles > 0 ? 0 : idColumn(table);
    if (titles > 0) {
      roster.note("titleRows", titles);
    }
    for (int row = titles; row < table.size(); row++) {
      action.accept(known(table, row, column), row);
    }
  }

  /** Checks what only the whole input shows, and builds the instance. */
  public <I> I finish(boolean directed, Supplier<I> build) {
    spellings.requireOneEach(roster::has);
    if (listing != null) {
      PlaceColumns.read(listing, roster);
    }
    tables.reportUnreadColumns();
    (directed ? provenance.notes() : provenance.notesWithoutDirections()).forEach(roster::note);
    try {
      return build.get();
    } catch (BadInputException e) {
      throw tables.error(String.valueOf(e.getMessage()));
    }
  }

  /**
   * In a table of one column a title looks like the header, and the header like a row. Only the
   * graph tells them from ids: none of them is a node.
   */
  private int titleRows(InputTable table) {
    if (table.width() != 1 || !table.headed() || roster.has(table.header().get(0))) {
      return 0;
    }
    for (int row = 0; row < table.size() && !roster.has(table.cell(row, 0)); row++) {
      if (GraphColumns.isCalled(GraphColumns.ID, table.cell(row, 0))) {
        return table.find(GraphColumns.ID).isPresent() ? 0 : row + 1;
      }
    }
    return 0;
  }

  /** A header without a known name for the ids goes by {@code --id}, as that of the nodes does. */
  private int idColumn(InputTable table) {
    if (table.width() == 0) {
      return table.column(GraphColumns.ID);
    }
    OptionalInt found = table.find(GraphColumns.ID);
    if (found.isEmpty()) {
      found = table.find(TERMINAL);
    }
    if (found.isEmpty() && options.find(GraphColumns.ID_OPTION).isPresent()) {
      found = OptionalInt.of(GraphColumns.id(table, options));
    }
    if (table.headed() && roster.has(table.header().get(found.orElse(0)))) {
      throw table.error("its first row is a node, and could be a header; put a line 'id' above it");
    }
    return found.orElseThrow(
        () ->
            table.error(
                "no column is called id: the header has %s; rename the column that holds the nodes to id"
                    .formatted(Wording.list(table.header()))));
  }
}
