package io.dualis.spark.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Result;
import io.dualis.core.api.Table;
import io.dualis.core.api.Wording;
import io.dualis.core.io.CsvRows;
import io.dualis.core.run.FolderFiles;
import io.dualis.core.run.ResultDocument;
import io.dualis.spark.storage.Drafts;
import io.dualis.spark.storage.FolderLock;
import io.dualis.spark.storage.Location;
import io.dualis.spark.storage.Storage;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * The {@code --out} of one instance on Spark, on any file system. Executors write tables in parts,
 * and a table's last file says that all are there.
 */
public final class SolveFolder implements AutoCloseable {

  private static final String DONE = "_SUCCESS";

  /** Writes tables in parts, from any machine. */
  public record Parts(Drafts drafts, Location folder) implements Serializable {
    public void write(String table, int number, List<String> header, Consumer<CsvRows> rows)
        throws IOException {
      Path draft = drafts.fresh();
      try (CsvRows csv = new CsvRows(drafts.create(draft), header)) {
        rows.accept(csv);
      }
      drafts.commit(draft, path(table, String.format(Locale.ROOT, "part-%05d.csv", number)));
    }

    /** Says that a table has all its parts. */
    public void finish(String table) throws IOException {
      drafts.write(path(table, DONE), new byte[0]);
    }

    private Path path(String table, String file) {
      return folder.child(table + "/" + file).path();
    }
  }

  private final Storage storage;
  private final Location folder;
  private final List<String> tables;
  private final Map<String, String> sideTables;
  private final FolderLock lock;
  private final Drafts drafts;

  /** Takes the folder, or refuses it if something would be lost, before any time is spent. */
  public SolveFolder(
      Storage storage, String name, List<Location> inputs, List<String> tables, boolean overwrite)
      throws IOException {
    this(storage, name, inputs, Map.of(), tables, overwrite);
  }

  private SolveFolder(
      Storage storage,
      String name,
      List<Location> inputs,
      Map<String, String> sideTables,
      List<String> tables,
      boolean overwrite)
      throws IOException {
    this.sideTables = sideTables;
    this.tables = tables;
    this.storage = storage;
    folder = storage.locate(name);
    if (storage.status(folder.path()).filter(FileStatus::isFile).isPresent()) {
      throw new BadInputException(
          "--out " + Wording.printable(name) + " is a file, but must be a folder");
    }
    for (Path file : ownFiles()) {
      Set<String> own = Set.of(Storage.canonical(file.toUri()));
      for (Location input : inputs) {
        if (Storage.isUnder(input.uri(), own)) {
          throw new BadInputException(
              Wording.printable(input.name()) + " is an input; choose another --out");
        }
      }
      if (!overwrite) {
        throw new BadInputException(
            "%s has a %s already; add --overwrite, or choose another --out"
                .formatted(Wording.printable(name), file.getName()));
      }
    }
    lock = FolderLock.take(storage, path("_dualis/lock"), name);
    drafts = new Drafts(storage, path("_dualis/drafts").toUri(), lock.claim());
  }

  /** The folder of a command that writes these tables, if it has one. */
  public static @Nullable SolveFolder of(
      Storage storage, SolveFiles files, List<Location> inputs, List<String> tables)
      throws IOException {
    String out = files.out();
    return out == null
        ? null
        : new SolveFolder(storage, out, inputs, files.sideTables(), tables, files.overwrite());
  }

  /** Removes what an earlier run wrote, beginning with the signs that it was complete. */
  public void clear() throws IOException {
    for (Path file : ownFiles()) {
      drafts.delete(file);
    }
  }

  public Parts parts() {
    return new Parts(drafts, folder.child("tables"));
  }

  /** Writes the solution's tables, each as one file, and then the document. */
  public void write(Result result) throws IOException {
    for (Table table : result.solution().values()) {
      Path draft = drafts.fresh();
      CsvRows.write(table, drafts.create(draft));
      drafts.commit(draft, table(table.name()));
    }
    writeDocument(result);
  }

  public void writeDocument(Result result) throws IOException {
    String line = ResultDocument.of(result).withSideTables(sideTables).toJson() + "\n";
    drafts.write(path(FolderFiles.RESULT), line.getBytes(UTF_8));
  }

  @Override
  public void close() throws IOException {
    try (lock) {
      drafts.clear();
    }
  }

  /** The files there are that a run would write. */
  private List<Path> ownFiles() throws IOException {
    List<Path> files = new ArrayList<>();
    for (String name : FolderFiles.OF_A_SOLVE) {
      storage.status(path(name)).ifPresent(status -> files.add(path(name)));
    }
    for (String name : tables) {
      for (Path file : List.of(path("tables/" + name + "/" + DONE), table(name))) {
        storage.status(file).ifPresent(status -> files.add(file));
      }
      storage.list(path("tables/" + name)).stream()
          .map(FileStatus::getPath)
          .filter(file -> file.getName().matches("part-\\d+\\.csv"))
          .forEach(files::add);
    }
    return files;
  }

  private Path table(String name) {
    return path("tables/" + name + ".csv");
  }

  private Path path(String relative) {
    return folder.child(relative).path();
  }
}
