package io.dualis.spark.report;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Options;
import io.dualis.core.api.Wording;
import io.dualis.core.catalogue.Catalogue;
import io.dualis.core.figure.Figure;
import io.dualis.core.io.Json;
import io.dualis.core.io.ReadOptions;
import io.dualis.core.io.Text;
import io.dualis.core.run.FolderFiles;
import io.dualis.core.run.ResultDocument;
import io.dualis.core.run.ResultReader;
import io.dualis.core.run.StoredFigures;
import io.dualis.core.spi.Problem;
import io.dualis.core.spi.Rejection;
import io.dualis.spark.batch.output.BatchFields;
import io.dualis.spark.batch.output.OutFolder;
import io.dualis.spark.batch.output.OutFormat;
import io.dualis.spark.storage.Location;
import io.dualis.spark.storage.Storage;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.hadoop.fs.FileStatus;
import org.jspecify.annotations.Nullable;

/** The result documents in the folder of a solve or a batch. */
final class StoredRuns {
  /** A document whose tables are read only on demand. */
  record Stored(ResultDocument head, Supplier<ResultDocument> whole) {
    /** The id of its run; empty outside a batch. */
    String run() {
      return BatchFields.run(head);
    }
  }

  private final Storage storage;
  private final Location folder;
  private final boolean batch;
  private final List<Location> files = new ArrayList<>();

  StoredRuns(Storage storage, Location folder) throws IOException {
    this.storage = storage;
    this.folder = folder;
    OutFolder out = new OutFolder(storage, folder, OutFolder.Mode.RESUME, OutFormat.JSON);
    batch = out.holdsBatch();
    if (batch) {
      files.addAll(out.documents());
    }
    Optional<Location> single = find(FolderFiles.RESULT);
    if (batch && single.isPresent()) {
      throw error("it holds both a batch and a " + FolderFiles.RESULT + "; move one away");
    }
    single.ifPresent(files::add);
    if (files.isEmpty()) {
      throw error(
          storage.status(folder.path()).isEmpty()
              ? "there is no such folder"
              : batch
                  ? "its batch has no results yet"
                  : "it holds no results; give the --out folder of a solve or a batch");
    }
  }

  boolean isBatch() {
    return batch;
  }

  /** Passes on each document. A batch's stand one a line. */
  void forEach(Consumer<Stored> action) throws IOException {
    for (Location file : files) {
      Text text = text(file);
      try {
        if (batch) {
          forEachLine(text, action);
        } else {
          ResultReader.forEach(
              text, Catalogue::named, whole -> action.accept(new Stored(whole, () -> whole)));
        }
      } catch (Rejection e) {
        throw damaged(text.name(), e);
      }
    }
  }

  /** The content of summary.json, which only a finished batch has. */
  Optional<Map<?, ?>> summary() throws IOException {
    Optional<Location> file = find("summary.json");
    if (file.isEmpty() || !batch) {
      return Optional.empty();
    }
    return Json.read(text(file.get())) instanceof Map<?, ?> fields
        ? Optional.of(fields)
        : Optional.empty();
  }

  /** The side tables of a document that are not those of the whole batch with this summary. */
  static Map<String, String> ownSideTables(ResultDocument document, Map<?, ?> summary) {
    Map<String, String> own = new TreeMap<>(document.sideTables());
    if (summary.get("tables") instanceof Map<?, ?> shared) {
      own.values().removeAll(shared.values());
    }
    return own;
  }

  /** The figures that a solve drew while it had the instance. */
  Optional<List<Figure>> figures() throws IOException {
    return batch
        ? Optional.empty()
        : find(FolderFiles.FIGURES).map(this::text).map(StoredFigures::read);
  }

  BadInputException error(String fault) {
    return new BadInputException(Wording.printable(folder.name()) + ": " + fault);
  }

  private static void forEachLine(Text text, Consumer<Stored> action) {
    try (BufferedReader lines = new BufferedReader(text.reader(), 1 << 16)) {
      long number = 0;
      for (String next = lines.readLine(); next != null; next = lines.readLine()) {
        String line = next;
        long at = ++number;
        action.accept(
            new Stored(parse(text, at, line, null), () -> parse(text, at, line, Catalogue::named)));
      }
    } catch (IOException e) {
      throw Text.failure(text.name(), e);
    }
  }

  private static ResultDocument parse(
      Text text, long number, String line, @Nullable Function<String, Problem<?, ?>> problems) {
    try {
      return ResultReader.line(line, problems);
    } catch (Rejection e) {
      throw damaged(text.name() + ", line " + number, e);
    }
  }

  private static BadInputException damaged(String place, Rejection cause) {
    return new BadInputException(
        Wording.printable(place + ": this result is damaged: " + cause.getMessage()), cause);
  }

  private Text text(Location file) {
    return Text.of(storage.source(file), Options.none().with(ReadOptions.ENCODING.name(), "UTF-8"));
  }

  private Optional<Location> find(String name) throws IOException {
    Location file = folder.child(name);
    return storage.status(file.path()).filter(FileStatus::isFile).map(status -> file);
  }
}
