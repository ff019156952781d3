package io.dualis.spark.storage;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Wording;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.GlobFilter;
import org.apache.hadoop.fs.Path;

/**
 * Expands globs and folders. Unlike Spark's listing it keeps empty files and names that start with
 * an underscore or a dot, and passes over only what systems leave behind.
 */
public final class Listing {
  /** How the names of the files that Dualis writes start. */
  public static final String OWN_PREFIX = "dualis-";

  private static final Pattern LITTER =
      Pattern.compile(
          "\\.DS_Store|Thumbs\\.db|desktop\\.ini|__MACOSX|\\._.*|~\\$.*|\\.~lock\\..*|\\..*\\.swp"
              + "|\\.git(keep|ignore|attributes)?|\\.ipynb_checkpoints|\\..*\\.crc|_SUCCESS"
              + "|_temporary|_(common_)?metadata|_(started|committed)_\\d+|_dualis");
  private static final Pattern WILDCARD = Pattern.compile("[*?\\[{]");

  /** A file or folder that was found. */
  public record Entry(Location location, boolean isFolder) {}

  private final Storage storage;
  private final Set<String> excluded;

  /**
   * Starts a listing that passes over the files with these {@linkplain Storage#canonical canonical}
   * paths, and over Dualis's own files in the folders among them.
   */
  public Listing(Storage storage, Set<String> excluded) {
    this.storage = storage;
    this.excluded = excluded;
  }

  /** What a path or glob names. A path that exists is never taken for a glob. */
  public List<Entry> matches(Location pattern) throws IOException {
    FileStatus exact = storage.status(pattern.path()).orElse(null);
    if (exact != null) {
      return List.of(new Entry(pattern, exact.isDirectory()));
    }
    Location base = base(pattern);
    Deque<String> parts = new ArrayDeque<>();
    for (Path path = pattern.path(); path.depth() > base.path().depth(); path = path.getParent()) {
      parts.push(path.getName());
    }
    List<Entry> found = parts.isEmpty() ? List.of() : List.of(new Entry(base, true));
    for (String part : parts) {
      GlobFilter filter = filter(part, pattern);
      List<Entry> next = new ArrayList<>();
      for (Entry entry : found) {
        children(entry).stream().filter(c -> filter.accept(c.location().path())).forEach(next::add);
      }
      found = next;
    }
    return found;
  }

  /** The part of a glob before its first wildcard; all of a path that has none. */
  public static Location base(Location pattern) {
    Path base = pattern.path();
    String name = pattern.name().replaceFirst("(?<=.)/+$", "");
    while (WILDCARD.matcher(name).find() && base.getParent() != null) {
      base = base.getParent();
      int slash = name.lastIndexOf('/');
      name = name.substring(0, slash == 0 ? 1 : Math.max(0, slash));
    }
    return new Location(name, base.toUri());
  }

  /** The files under an entry, but a folder whose entries pass the test stands for itself. */
  public List<Entry> leaves(Entry root, Predicate<List<Entry>> isWhole) throws IOException {
    List<Entry> leaves = new ArrayList<>();
    Set<String> visited = new HashSet<>();
    Deque<Entry> pending = new ArrayDeque<>(List.of(root));
    while (!pending.isEmpty()) {
      Entry entry = pending.poll();
      if (!entry.isFolder()) {
        leaves.add(entry);
      } else if (visited.add(Storage.canonical(entry.location().uri()))) {
        List<Entry> children = children(entry);
        if (!children.isEmpty() && isWhole.test(children)) {
          leaves.add(entry);
          children.stream().filter(Entry::isFolder).forEach(pending::add);
        } else {
          pending.addAll(children);
        }
      }
    }
    return leaves;
  }

  /** What a folder holds directly. */
  public List<Entry> children(Entry folder) throws IOException {
    List<Entry> children = new ArrayList<>();
    if (folder.isFolder()) {
      String parent = Storage.canonical(folder.location().uri()).replaceFirst("/$", "");
      for (FileStatus status : storage.list(folder.location().path())) {
        String name = status.getPath().getName();
        boolean skipped =
            !status.isDirectory()
                && (excluded.contains(parent + "/" + name)
                    || (name.startsWith(OWN_PREFIX)
                        && Storage.isUnder(folder.location().uri(), excluded)));
        if (!skipped && !LITTER.matcher(name).matches()) {
          children.add(new Entry(folder.location().child(name), status.isDirectory()));
        }
      }
    }
    return children;
  }

  private static GlobFilter filter(String part, Location pattern) {
    try {
      return new GlobFilter(part);
    } catch (IOException e) {
      throw new BadInputException(
          Wording.quote(pattern.name()) + " is neither a file nor a well-formed glob", e);
    }
  }
}
