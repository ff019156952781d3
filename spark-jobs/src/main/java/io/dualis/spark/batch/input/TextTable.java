package io.dualis.spark.batch.input;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Wording;
import io.dualis.core.io.Numerals;
import io.dualis.core.io.RowCursor;
import io.dualis.core.io.Text;
import io.dualis.spark.batch.cluster.Cluster;
import io.dualis.spark.batch.cluster.Shipped;
import io.dualis.spark.storage.Storage;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Row;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;

/**
 * A table in CSV or JSON Lines files, read on the executors by the reader that {@code solve} uses.
 * Such a file cannot be split, so each is one task's.
 */
final class TextTable implements TableSource {
  private static final long CELLS_PER_PARTITION = 4_000_000;

  private final Cluster cluster;
  private final List<TextFile> files;
  private final Shape shape;
  private final long cells;

  /** For each file, where its columns stand in the table. */
  private final List<int[]> positions = new ArrayList<>();

  TextTable(Cluster cluster, List<TextFile> files) {
    this.cluster = cluster;
    this.files = files;
    Shipped<Storage> storage = cluster.shippedStorage();
    List<TextFile.Survey> surveys =
        cluster.spread(files).map(f -> f.survey(storage.get())).collect();
    List<String> names = new ArrayList<>();
    Numerals numerals = null;
    boolean headed = true;
    for (TextFile.Survey survey : surveys) {
      if (survey.fault() != null) {
        throw new BadInputException(survey.fault());
      }
      int[] own = place(survey.names(), names);
      positions.add(own);
      if (own.length > 0) {
        numerals = survey.numerals().placedIn(numerals, own);
        headed &= survey.headed();
      }
    }
    boolean sparse = surveys.stream().anyMatch(TextFile.Survey::sparse);
    if (!sparse) {
      requireSameColumns(surveys, names);
    }
    files.stream()
        .flatMap(file -> file.partition().keySet().stream())
        .distinct()
        .filter(name -> !names.contains(name))
        .forEachOrdered(names::add);
    List<String> origins = files.stream().map(file -> file.location().name()).toList();
    shape =
        new Shape(origins, names, headed, numerals == null ? Numerals.plain() : numerals, sparse);
    cells = surveys.stream().mapToLong(TextFile.Survey::cells).sum();
  }

  @Override
  public Shape shape() {
    return shape;
  }

  @Override
  public int partitions() {
    return (int) (1 + cells / CELLS_PER_PARTITION);
  }

  @Override
  public JavaRDD<Row> chunks(int table, int[] keyColumns) {
    Shipped<Storage> storage = cluster.shippedStorage();
    List<String> names = shape.names();
    int[] others = shape.others(keyColumns);
    List<Part> parts =
        IntStream.range(0, files.size())
            .mapToObj(
                i -> new Part(i, files.get(i), Arrays.stream(positions.get(i)).boxed().toList()))
            .toList();
    return cluster
        .spread(parts)
        .flatMap(
            part ->
                new Chunks(
                    new FileLines(part, names, keyColumns, storage.get()),
                    table,
                    keyColumns,
                    others));
  }

  /** Finds each of a file's columns among the table's, adding those that are new. */
  private static int[] place(List<String> own, List<String> names) {
    int[] placed = new int[own.size()];
    List<@Nullable String> free = new ArrayList<>(names);
    for (int i = 0; i < placed.length; i++) {
      String name = own.get(i);
      placed[i] =
          free.contains(name)
              ? free.indexOf(name)
              : IntStream.range(0, free.size())
                  .filter(at -> free.get(at) != null && Shape.isSame(names.get(at), name))
                  .findFirst()
                  .orElse(-1);
      if (placed[i] < 0) {
        placed[i] = names.size();
        names.add(own.get(i));
      } else {
        free.set(placed[i], null);
      }
    }
    return placed;
  }

  private void requireSameColumns(List<TextFile.Survey> surveys, List<String> names) {
    for (int i = 0; i < files.size(); i++) {
      List<String> own = surveys.get(i).names();
      if (!own.isEmpty() && own.size() < names.size()) {
        throw new BadInputException(
            "%s lacks the column %s of the table's other files; give each table an input of its own"
                .formatted(
                    Wording.printable(files.get(i).location().name()),
                    Wording.list(
                        names.stream()
                            .filter(
                                name -> own.stream().noneMatch(mine -> Shape.isSame(mine, name)))
                            .toList())));
      }
    }
  }

  private record Part(int index, TextFile file, List<Integer> positions) implements Serializable {}

  private static final class FileLines implements Chunks.Lines {
    private final Part part;
    private final Text text;
    private final RowCursor rows;
    private final List<@Nullable String> blank;
    private final int leadingKeys;
    private long position;

    FileLines(Part part, List<String> names, int[] keyColumns, Storage storage) {
      this.part = part;
      text = part.file().text(storage);
      rows = part.file().open(text);
      TaskContext.get().addTaskCompletionListener((TaskCompletionListener) task -> rows.close());
      blank = new ArrayList<>(Collections.nCopies(names.size(), null));
      part.file()
          .partition()
          .forEach((name, value) -> blank.set(names.indexOf(name), value.isEmpty() ? null : value));
      int[] own =
          Arrays.stream(keyColumns).map(part.positions()::indexOf).filter(i -> i >= 0).toArray();
      leadingKeys =
          Arrays.stream(own).allMatch(i -> i < own.length) ? own.length : Integer.MAX_VALUE;
    }

    @Override
    public Chunks.@Nullable Line next() {
      if (!rows.next()) {
        return null;
      }
      List<String> own = rows.cells();
      BadInputException fault =
          rows.fault().map(cause -> text.error(rows.line(), cause)).orElse(null);
      // In a row with too many or too few fields, only a key at its start is sure to be the key.
      if (fault != null && own.size() <= leadingKeys) {
        throw fault;
      }
      List<@Nullable String> cells = new ArrayList<>(blank);
      for (int i = 0; i < own.size(); i++) {
        cells.set(part.positions().get(i), own.get(i).isEmpty() ? null : own.get(i));
      }
      String message = fault == null ? null : fault.getMessage();
      return new Chunks.Line(
          part.index(), 0, position++, part.index(), rows.line(), cells, message);
    }
  }
}
