package io.dualis.spark.graph;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Options;
import io.dualis.core.api.TableSchema;
import io.dualis.core.graph.format.IdSpellings;
import io.dualis.core.graph.format.TableBatches;
import io.dualis.core.graph.shard.Splitter;
import io.dualis.core.graph.split.Block;
import io.dualis.core.graph.split.Divisible;
import io.dualis.core.io.InputTable;
import io.dualis.core.io.InputTables;
import io.dualis.core.io.JsonTables;
import io.dualis.core.io.RawTable;
import io.dualis.core.io.Source;
import io.dualis.core.io.Text;
import io.dualis.core.io.UnreadColumns;
import io.dualis.core.run.InstanceReader;
import io.dualis.core.run.TableFiles;
import java.io.Serializable;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.TaskContext;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;

/**
 * Reads one of a graph's tables into blocks, where a task runs.
 *
 * @param options those that shape instances
 */
record BlockReader(Splitter.Declaration problem, String table, Options options)
    implements Serializable {
  static final int BLOCK_ROWS = 100_000;

  /** Some rows, or what is wrong with them: a value, since another attempt would meet it again. */
  record Load(@Nullable Block block, Remarks remarks) implements Serializable {
    static Load of(Block block, List<String> unreadColumns, @Nullable Origin origin) {
      boolean pointed = ids(block).anyMatch(id -> !IdSpellings.plain(id).equals(id));
      return new Load(block, new Remarks(null, List.copyOf(unreadColumns), origin, pointed));
    }

    static Load of(BadInputException fault) {
      return new Load(null, new Remarks(fault.getMessage(), List.of(), null, false));
    }
  }

  /**
   * What the driver hears of a load.
   *
   * @param origin of its rows or its header, if it has either
   * @param pointedIds whether an id is a whole number with a decimal point
   */
  record Remarks(
      @Nullable String fault,
      List<String> unreadColumns,
      @Nullable Origin origin,
      boolean pointedIds)
      implements Serializable {}

  /** A part of a table, and whether it names its columns. */
  record Origin(String table, String file, boolean headed) implements Serializable {}

  static Stream<String> ids(Block block) {
    return IntStream.range(0, block.names().size()).mapToObj(block.names()::get);
  }

  TableSchema schema() {
    return TableFiles.byName(table, problem.get().inputTables());
  }

  /** Opens a text, unless it can only be read whole. */
  Optional<TableBatches> open(Text text) {
    boolean main = schema().equals(problem.get().inputTables().get(0));
    String plain = JsonTables.recognises(text) ? "json" : "csv";
    String format = main ? new InstanceReader<>(problem.get(), "", options).formatOf(text) : plain;
    return TableBatches.open(text, format, schema(), options);
  }

  /** A file's rows. Spark writes a blank file for an empty partition, which has none. */
  Iterator<Load> read(Source file) {
    try {
      Text text = Text.of(file, options);
      if (text.head().isBlank()) {
        return Collections.emptyIterator();
      }
      TableBatches batches =
          open(text)
              .orElseThrow(() -> text.error("a file of this format cannot be a part of a table"));
      TaskCompletionListener closing = task -> batches.close();
      TaskContext.get().addTaskCompletionListener(closing);
      return loads(file.name(), () -> batches.next(BLOCK_ROWS), batches.notes());
    } catch (BadInputException e) {
      return List.of(Load.of(e)).iterator();
    }
  }

  /** Takes batches until one is not full. */
  Iterator<Load> loads(String file, Supplier<RawTable> batches, Map<String, Object> notes) {
    Load first = load(file, batches, notes);
    return Stream.iterate(
            first,
            Objects::nonNull,
            last ->
                last.block == null || last.block.size() < BLOCK_ROWS
                    ? null
                    : load(file, batches, notes))
        .iterator();
  }

  private Load load(String file, Supplier<RawTable> batches, Map<String, Object> notes) {
    try {
      TableSchema schema = schema();
      InputTables tables = new InputTables(table);
      tables.add(schema, batches.get());
      InputTable rows = tables.get(schema);
      Block block = ((Divisible.Streamed<?, ?>) problem.get()).block(schema, rows, options);
      Origin origin =
          rows.headed() || rows.size() > 0 ? new Origin(table, file, rows.headed()) : null;
      tables.reportUnreadColumns();
      UnreadColumns unread = tables.unreadColumns();
      Map<String, Object> all = new LinkedHashMap<>(notes);
      unread.warning().ifPresent(warning -> all.put(UnreadColumns.WARNING, warning));
      return Load.of(block.noting(all), unread.names(), origin);
    } catch (BadInputException e) {
      return Load.of(e);
    }
  }
}
