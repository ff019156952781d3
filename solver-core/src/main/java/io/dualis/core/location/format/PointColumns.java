package io.dualis.core.location.format;

import io.dualis.core.api.Column;
import io.dualis.core.api.Options;
import io.dualis.core.api.Wording;
import io.dualis.core.io.Cells;
import io.dualis.core.io.InputTable;
import io.dualis.core.location.model.PointBlock;
import io.dualis.core.metric.Space;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The roles of the columns of a table of points that is read in pieces. They are judged once, from
 * its first rows, and each piece then finds its columns by name.
 *
 * @param header the names of all the columns
 * @param axes the positions of the coordinates, or of the one column that lists them
 * @param id the position of the ids, or -1
 * @param weight the position of the weights, or -1
 */
public record PointColumns(
    Space space, List<String> header, List<Integer> axes, boolean listed, int id, int weight)
    implements Serializable {

  /** The roles in a table whose first rows have been read as points of this space. */
  public static PointColumns of(InputTable first, Space space, Options options) {
    Places places = Places.clients(first, options);
    if (places.describesSites(Terms.NONE)) {
      throw first.error(
          "on Spark, sites that must stay open go in a table of their own; give --table sites=FILE");
    }
    Axes axes = Axes.of(places, options);
    return new PointColumns(
        space,
        List.copyOf(first.header()),
        axes.columns(),
        axes.listed(),
        places.idColumn().orElse(-1),
        places.weightColumn().orElse(-1));
  }

  /** Whether a column of this name would be read as an id, a weight or a coordinate. */
  public static boolean hasRole(String name) {
    return LocationSchemas.CLIENTS.columns().stream()
        .flatMap(Column::names)
        .anyMatch(known -> Cells.key(known).equals(Cells.key(name)));
  }

  /** The positions of the columns that hold numbers, in a piece. */
  public int[] numbersIn(InputTable piece) {
    return IntStream.concat(axes.stream().mapToInt(axis -> axis), IntStream.of(weight))
        .filter(column -> column >= 0)
        .map(column -> find(piece, column))
        .toArray();
  }

  /** Reads a piece, which has at least one row. */
  public PointBlock read(InputTable piece) {
    List<Integer> columns = axes.stream().map(axis -> find(piece, axis)).toList();
    double[] points = Axes.read(piece, columns, listed, space.given(), space.metric());
    int ids = find(piece, id);
    int weights = find(piece, weight);
    return PointBlock.of(
        space,
        points,
        IntStream.range(0, weights < 0 ? 0 : piece.size())
            .mapToDouble(row -> Places.amount(piece, row, weights))
            .toArray(),
        IntStream.range(0, ids < 0 ? 0 : piece.size())
            .mapToObj(row -> piece.text(row, ids))
            .toList());
  }

  private int find(InputTable piece, int column) {
    if (column < 0 || piece.header().equals(header)) {
      return column;
    }
    int found = piece.headed() ? piece.header().indexOf(header.get(column)) : -1;
    if (found < 0 && piece.headed()) {
      found = piece.find(Column.text(header.get(column))).orElse(-1);
    }
    if (found < 0 || piece.width() != header.size()) {
      throw piece.error(
          "the columns are %s, but the table's first file has %s; give all its files the same"
              .formatted(Wording.list(piece.header()), Wording.list(header)));
    }
    return found;
  }
}
