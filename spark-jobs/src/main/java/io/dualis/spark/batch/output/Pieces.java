package io.dualis.spark.batch.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.dualis.spark.storage.Drafts;
import io.dualis.spark.storage.Storage;
import java.io.BufferedReader;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.net.URI;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.TaskContext;

/** The files of a batch's journal: result documents, one a line, each file committed whole. */
public final class Pieces {
  /** A task commits after this long, and at once after a run that took a fifth of it. */
  private static final Duration COMMIT_AFTER = Duration.ofSeconds(5);

  private Pieces() {}

  /** Takes a line of a piece. */
  interface LineAction {
    void accept(String line) throws IOException;
  }

  /**
   * Writes a task's documents as they come. Every attempt names its pieces apart, so a retried task
   * may repeat runs but never damages a file.
   *
   * @return the number of documents
   */
  public static long write(Iterator<String> documents, Drafts drafts, URI journal)
      throws IOException {
    TaskContext task = TaskContext.get();
    long written = 0;
    for (int count = 0; documents.hasNext(); count++) {
      Path draft = drafts.fresh();
      long start = System.nanoTime();
      try (OutputStream out = drafts.create(draft)) {
        boolean due = false;
        while (!due && documents.hasNext()) {
          long before = System.nanoTime();
          out.write(documents.next().getBytes(UTF_8));
          out.write('\n');
          written++;
          long now = System.nanoTime();
          due = Math.max(now - start, 5 * (now - before)) > COMMIT_AFTER.toNanos();
        }
      }
      task.killTaskIfInterrupted();
      String name =
          String.format(
              Locale.ROOT,
              "%s%d-%05d-%d-%d.json",
              OutFolder.PREFIX,
              drafts.claim().number(),
              task.partitionId(),
              task.taskAttemptId(),
              count);
      drafts.commit(draft, new Path(new Path(journal), name));
    }
    return written;
  }

  /** The pieces as the URIs by which tasks know them. */
  public static List<String> names(List<FileStatus> pieces) {
    return pieces.stream().map(piece -> piece.getPath().toUri().toString()).toList();
  }

  /** Reads a piece, which is empty if it has been removed. */
  static void forEachLine(Storage storage, String piece, LineAction action) throws IOException {
    Path path = new Path(URI.create(piece));
    InputStream in;
    try {
      in = storage.fileSystem(path).open(path);
    } catch (FileNotFoundException e) {
      if (storage.status(path).isPresent()) {
        throw e;
      }
      return;
    }
    try (BufferedReader lines = new BufferedReader(new InputStreamReader(in, UTF_8), 1 << 16)) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        action.accept(line);
      }
    }
  }
}
