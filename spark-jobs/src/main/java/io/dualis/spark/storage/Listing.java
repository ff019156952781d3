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

  /** Starts a listing that passes over the given {@linkplain Storage#canonical canonical} paths. */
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
    Deque<String> parts = new ArrayDeque<>();
    Path base = pattern.path();
    String name = pattern.name().replaceFirst("/+$", "");
    while (WILDCARD.matcher(name).find() && base.getParent() != null) {
      parts.push(base.getName());
      base = base.getParent();
      name = name.substring(0, Math.max(name.lastIndexOf('/'), name.lastIndexOf('/') == 0 ? 1 : 0));
    }
    List<Entry> found =
        parts.isEmpty() ? List.of() : List.of(new Entry(new Location(name, base.toUri()), true));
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
        if (!LITTER.matcher(name).matches() && !excluded.contains(parent + "/" + name)) {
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
