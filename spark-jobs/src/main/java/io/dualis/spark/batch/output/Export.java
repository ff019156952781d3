package io.dualis.spark.batch.output;

import io.dualis.core.api.Option;
import io.dualis.core.api.Table;
import io.dualis.core.catalogue.Catalogue;
import io.dualis.core.run.ResultDocument;
import io.dualis.core.run.ResultReader;
import io.dualis.spark.batch.cluster.Cluster;
import io.dualis.spark.batch.cluster.Shipped;
import io.dualis.spark.storage.Drafts;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.IOUtils;
import org.apache.spark.TaskContext;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;

/**
 * Derives the flat tables, and results that are not JSON, from the journal in one pass. A task
 * always writes the same files from the same pieces, so a retry replaces like with like.
 */
public final class Export {
  private static final long LEAST_TASK_BYTES = 8L << 20;
  private static final long MOST_TASK_BYTES = 256L << 20;

  private final Drafts drafts;
  private final OutFormat format;
  private final FlatLayout layout;
  private final Map<String, RowSink> tables = new HashMap<>();
  private final List<RowSink> sinks = new ArrayList<>();
  private final Map<Path, Path> targets = new LinkedHashMap<>();

  private Export(Drafts drafts, OutFormat format, FlatLayout layout) {
    this.drafts = drafts;
    this.format = format;
    this.layout = layout;
  }

  /** Writes every declared table, even one without rows, so that queries on it work. */
  public static void run(Cluster cluster, OutFolder out, Shipped<Drafts> drafts, FlatLayout layout)
      throws IOException {
    List<FileStatus> pieces = out.pieces();
    long bytes = pieces.stream().mapToLong(FileStatus::getLen).sum();
    long tasks =
        Math.min(1 + bytes / LEAST_TASK_BYTES, Math.max(cluster.cores(), bytes / MOST_TASK_BYTES));
    OutFormat format = out.format();
    URI results = out.results().toUri();
    URI tables = out.tables().toUri();
    List<List<String>> shares = share(pieces, (int) Math.max(1, Math.min(tasks, pieces.size())));
    cluster
        .spread(shares, shares.size())
        .foreach(
            share ->
                new Export(drafts.get(), format, layout)
                    .write(share, new Path(results), new Path(tables)));
  }

  /** Cuts the pieces into shares of about equal size, none empty unless there is only one. */
  private static List<List<String>> share(List<FileStatus> pieces, int count) {
    List<FileStatus> largestFirst = new ArrayList<>(pieces);
    largestFirst.sort(Comparator.comparingLong(FileStatus::getLen).reversed());
    List<List<String>> shares = Stream.<List<String>>generate(ArrayList::new).limit(count).toList();
    List<String> names = Pieces.names(largestFirst);
    for (int i = 0; i < names.size(); i++) {
      // Dealing back and forth evens out what the first share of each round gains.
      int turn = i % (2 * count);
      shares.get(Math.min(turn, 2 * count - 1 - turn)).add(names.get(i));
    }
    return shares;
  }

  private void write(List<String> pieces, Path resultsFolder, Path tablesFolder)
      throws IOException {
    TaskContext.get().addTaskCompletionListener((TaskCompletionListener) task -> abandon());
    RowSink results = format == OutFormat.JSON ? null : open(resultsFolder, layout.resultFields());
    for (String table : layout.tableNames()) {
      tables.put(table, open(new Path(tablesFolder, table), layout.tableFields(table)));
    }
    for (String piece : pieces) {
      Pieces.forEachLine(
          drafts.storage(),
          piece,
          line -> add(ResultReader.withoutCertificate(line, Catalogue::named), results));
    }
    while (!sinks.isEmpty()) {
      sinks.remove(0).close();
    }
    for (Map.Entry<Path, Path> file : targets.entrySet()) {
      drafts.commit(file.getKey(), file.getValue());
    }
  }

  private void add(ResultDocument document, @Nullable RowSink results) throws IOException {
    if (results != null) {
      results.write(layout.resultRow(document));
    }
    List<@Nullable Object> key = layout.key(document);
    for (Table table : document.result().solution().values()) {
      RowSink sink = Objects.requireNonNull(tables.get(table.name()), table.name());
      IntFunction<List<@Nullable Object>> rows = layout.tableRows(key, table);
      for (int row = 0; row < table.size(); row++) {
        sink.write(rows.apply(row));
      }
    }
  }

  private RowSink open(Path folder, List<Field> fields) throws IOException {
    String name =
        String.format(
            Locale.ROOT,
            "%s%05d.%s",
            OutFolder.PREFIX,
            TaskContext.getPartitionId(),
            Option.spell(format));
    Path draft = drafts.fresh();
    RowSink sink =
        RowSink.open(format, drafts.create(draft), fields, drafts.storage().configuration());
    sinks.add(sink);
    targets.put(draft, new Path(folder, name));
    return sink;
  }

  /** Closes what a failed attempt left open. */
  private void abandon() {
    sinks.forEach(IOUtils::closeStream);
  }
}
