package io.dualis.spark.batch.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Wording;
import io.dualis.core.io.Json;
import io.dualis.core.run.FolderFiles;
import io.dualis.spark.storage.Drafts;
import io.dualis.spark.storage.FolderLock;
import io.dualis.spark.storage.Listing;
import io.dualis.spark.storage.Location;
import io.dualis.spark.storage.Storage;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/**
 * The layout of a batch's folder, which docs/pipelines.md describes. Whatever Dualis may delete in
 * it has a name of Dualis's making.
 */
public final class OutFolder {
  /** What to do about an earlier batch in the folder. */
  public enum Mode {
    REFUSE,
    RESUME,
    OVERWRITE
  }

  /** How the names of result and table files start. */
  static final String PREFIX = Listing.OWN_PREFIX;

  private static final long FORMAT_VERSION = 1;
  private static final Pattern PIECE = Pattern.compile(PREFIX + "\\d+(-\\d+){3}\\.json");
  private static final Pattern EXPORT = Pattern.compile(PREFIX + "\\d{5,}\\.(json|csv|parquet)");

  private final Storage storage;
  private final Location root;
  private final Mode mode;
  private final OutFormat format;

  public OutFolder(Storage storage, Location root, Mode mode, OutFormat format) {
    this.storage = storage;
    this.root = root;
    this.mode = mode;
    this.format = format;
  }

  public String name() {
    return Wording.printable(root.name());
  }

  /** Refuses a folder that this batch may not write to. */
  public void requireUsable() throws IOException {
    if (storage.status(root.path()).filter(FileStatus::isFile).isPresent()) {
      throw new BadInputException("--out " + name() + " is a file, but must be a folder");
    }
    boolean ours = holdsBatch();
    boolean used =
        ours
            || storage.list(root.path()).stream()
                .anyMatch(e -> !e.getPath().getName().equals("_dualis"));
    if (used && mode == Mode.REFUSE) {
      throw new BadInputException(
          name() + " exists; add --resume to finish its batch, or --overwrite to start again");
    }
    if (!ours && storage.status(path("summary.json")).isPresent()) {
      throw new BadInputException(
          name() + " has a summary.json that Dualis did not write; choose another --out");
    }
    if (ours) {
      requireKnownVersion();
    }
  }

  /** Whether a batch has been started here. */
  public boolean holdsBatch() throws IOException {
    return storage.status(marker()).isPresent();
  }

  /** The canonical paths of what Dualis writes, among which there are no inputs. */
  public Set<String> ownPaths() throws IOException {
    Set<String> paths = new HashSet<>();
    for (String entry :
        List.of("results", "tables", "_dualis", "summary.json", FolderFiles.REPORT)) {
      paths.add(Storage.canonical(path(entry).toUri()));
    }
    return paths;
  }

  /** Refuses inputs that lie where this batch writes. */
  public void requireApartFrom(Collection<URI> inputs) throws IOException {
    Set<String> own = ownPaths();
    for (URI input : inputs) {
      if (Storage.isUnder(input, own)) {
        throw new BadInputException(
            Wording.printable(new Path(input).toString())
                + " is an input, but lies where the batch writes; choose another --out");
      }
    }
  }

  public FolderLock lock() throws IOException {
    return FolderLock.take(storage, path("_dualis/locks"), name());
  }

  /**
   * Readies the locked folder. The summary goes first, so that it never stands for an unfinished
   * batch; what was derived from the results goes next.
   */
  public Drafts begin(FolderLock lock) throws IOException {
    requireUsable();
    Drafts drafts = new Drafts(storage, path("_dualis/drafts").toUri(), lock.claim());
    drafts.delete(path("summary.json"));
    drafts.clear();
    if (holdsBatch()) {
      drafts.delete(path(FolderFiles.REPORT));
    } else {
      drafts.write(marker(), Json.write(Map.of("formatVersion", FORMAT_VERSION)).getBytes(UTF_8));
    }
    removeExports(results(), drafts);
    for (FileStatus table : storage.list(tables())) {
      if (table.isDirectory()
          && removeExports(table.getPath(), drafts)
          && storage.list(table.getPath()).isEmpty()) {
        drafts.delete(table.getPath());
      }
    }
    for (Path folder : List.of(results(), path("_dualis/results"))) {
      for (FileStatus piece : matching(folder, PIECE)) {
        if (mode != Mode.RESUME) {
          drafts.delete(piece.getPath());
        } else if (!folder.equals(journal())) {
          drafts.commit(piece.getPath(), new Path(journal(), piece.getPath().getName()));
        }
      }
    }
    storage.fileSystem(results()).mkdirs(results());
    return drafts;
  }

  /** Where whole result documents are committed: among the results if those are JSON. */
  public Path journal() {
    return format == OutFormat.JSON ? results() : path("_dualis/results");
  }

  /** The committed files of the journal. */
  public List<FileStatus> pieces() throws IOException {
    return matching(journal(), PIECE);
  }

  /** The files of whole documents, whatever the format of the batch that wrote them. */
  public List<Location> documents() throws IOException {
    requireKnownVersion();
    List<Location> files = new ArrayList<>();
    for (Location journal : List.of(root.child("results"), root.child("_dualis/results"))) {
      matching(journal.path(), PIECE)
          .forEach(piece -> files.add(journal.child(piece.getPath().getName())));
    }
    return files;
  }

  /** Writes the summary, which says that the batch is complete. */
  public void finish(Drafts drafts, String summary) throws IOException {
    drafts.clear();
    drafts.write(path("summary.json"), (summary + "\n").getBytes(UTF_8));
  }

  public OutFormat format() {
    return format;
  }

  Path results() {
    return path("results");
  }

  Path tables() {
    return path("tables");
  }

  private void requireKnownVersion() throws IOException {
    try (InputStream in = storage.fileSystem(marker()).open(marker())) {
      Object fields = Json.read(new String(in.readAllBytes(), UTF_8));
      if (fields instanceof Map<?, ?> map
          && map.get("formatVersion") instanceof Long version
          && version > FORMAT_VERSION) {
        throw new BadInputException(name() + " was written by a newer Dualis; use that one");
      }
    } catch (IllegalArgumentException e) {
      throw new BadInputException(
          name() + "/_dualis/batch.json is damaged; choose another --out", e);
    }
  }

  private boolean removeExports(Path folder, Drafts drafts) throws IOException {
    List<FileStatus> exports = matching(folder, EXPORT);
    for (FileStatus file : exports) {
      drafts.delete(file.getPath());
    }
    return !exports.isEmpty();
  }

  private List<FileStatus> matching(Path folder, Pattern name) throws IOException {
    List<FileStatus> files = new ArrayList<>(storage.list(folder));
    files.removeIf(file -> !file.isFile() || !name.matcher(file.getPath().getName()).matches());
    return files;
  }

  private Path marker() {
    return path("_dualis/batch.json");
  }

  private Path path(String entry) {
    return new Path(root.path(), entry);
  }
}
