package io.dualis.core.graph.format;

import io.dualis.core.api.Options;
import io.dualis.core.api.TableSchema;
import io.dualis.core.io.InputTables;
import io.dualis.core.io.Text;
import io.dualis.core.spi.Format;
import java.util.List;
import java.util.stream.Stream;

/**
 * The graph formats, for any problem. Each turns a file into tables of edges and nodes, with the
 * file's attributes as columns, so a problem gets its costs or capacities by declaring columns.
 */
public final class GraphFormats {
  /** Nodes that only a count vouches for would let a tiny file fill the memory. */
  public static final int MOST_UNSEEN_NODES = 1_000_000;

  /** A problem's own reader of tables. */
  @FunctionalInterface
  public interface TableReader<I> {
    I read(InputTables tables, Provenance provenance, Options options);
  }

  private GraphFormats() {}

  /**
   * The formats, in the order in which they are tried.
   *
   * @param schemas the problem's tables, which start with its {@linkplain GraphColumns#edges edges}
   *     and {@linkplain GraphColumns#nodes nodes}
   */
  public static <I> List<Format<I>> of(List<TableSchema> schemas, TableReader<I> reader) {
    return Stream.of(
            new NodeLink(schemas),
            new GraphMl(),
            new MatrixMarket(),
            new Konect(),
            new Gml(),
            new Dimacs(),
            new Metis(),
            new EdgeLines(schemas))
        .<Format<I>>map(syntax -> new Bound<>(syntax, schemas, reader))
        .toList();
  }

  private record Bound<I>(GraphSyntax syntax, List<TableSchema> schemas, TableReader<I> reader)
      implements Format<I> {
    @Override
    public String name() {
      return syntax.name();
    }

    @Override
    public String summary() {
      return syntax.summary();
    }

    @Override
    public boolean isJson() {
      return syntax instanceof NodeLink;
    }

    @Override
    public boolean recognises(Text text) {
      return syntax.recognises(text);
    }

    @Override
    public I read(Text text, InputTables tables, Options options) {
      Provenance provenance = syntax.read(text, options).addTo(tables, schemas, options);
      return reader.read(tables, provenance, options);
    }
  }
}
