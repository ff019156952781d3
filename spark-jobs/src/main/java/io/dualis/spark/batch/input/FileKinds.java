package io.dualis.spark.batch.input;

import io.dualis.core.api.TableSchema;
import io.dualis.core.run.TableFiles;
import io.dualis.spark.storage.Listing.Entry;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** What the names of files say about how to read them. */
final class FileKinds {
  private FileKinds() {}

  /** Spark's name for a file's format, if it is Parquet or ORC. */
  static Optional<String> columnar(String fileName) {
    String name = fileName.toLowerCase(Locale.ROOT);
    if (name.endsWith(".parquet") || name.endsWith(".parq") || name.endsWith(".pq")) {
      return Optional.of("parquet");
    }
    return name.endsWith(".orc") ? Optional.of("orc") : Optional.empty();
  }

  /** Whether a folder's entries are the parts of one table, as Spark writes them. */
  static boolean arePartsOfTable(List<Entry> entries) {
    return entries.stream()
        .allMatch(
            entry -> !entry.isFolder() && entry.location().fileName().matches("part-\\d{5}\\b.*"));
  }

  /** Whether a folder's entries are the tables of one instance. */
  static boolean areTablesOfInstance(List<Entry> entries, List<TableSchema> schemas) {
    List<TableSchema> named =
        entries.stream()
            .filter(entry -> !entry.isFolder())
            .flatMap(entry -> TableFiles.byFileName(entry.location().fileName(), schemas).stream())
            .toList();
    return named.contains(schemas.get(0)) || named.size() > 1 || named.size() == entries.size();
  }
}
