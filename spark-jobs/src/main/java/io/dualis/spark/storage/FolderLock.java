package io.dualis.spark.storage;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.dualis.core.api.BadInputException;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.net.InetAddress;
import java.net.URI;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.hadoop.fs.FileAlreadyExistsException;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.slf4j.LoggerFactory;

/**
 * Lets one job at a time write to a folder, on any file system, and outlives no job.
 *
 * <p>Claims are numbered files that can be created only once, and the highest holds. Its owner
 * rewrites a pulse file every second. A newcomer takes the next number if the pulse says released,
 * names a dead process on this machine, or stands still. Should an owner have merely stalled, it
 * finds its claim gone before its next commit, and fails instead of writing.
 */
public final class FolderLock implements AutoCloseable {
  private static final Duration PULSE = Duration.ofSeconds(1);
  private static final Duration PATIENCE = Duration.ofSeconds(15);
  private static final String RELEASED = "released";

  /** A job's right to write, which its tasks can confirm. */
  public record Claim(URI folder, int number) implements Serializable {
    /** Fails if another job has taken over. */
    public void confirm(Storage storage) throws IOException {
      if (storage.status(file("claim")).isEmpty()) {
        throw new IOException("another job has taken over the output folder");
      }
    }

    private Path file(String kind) {
      return new Path(new Path(folder), number + "." + kind);
    }
  }

  private final Storage storage;
  private final Claim claim;
  private final CountDownLatch closing = new CountDownLatch(1);
  private final Thread heart = new Thread(this::beat, "dualis-lock");

  private FolderLock(Storage storage, Claim claim) {
    this.storage = storage;
    this.claim = claim;
  }

  /**
   * Takes the lock whose files are in the given folder.
   *
   * @param name what to call the locked folder
   * @throws BadInputException if a live job holds it
   */
  public static FolderLock take(Storage storage, Path folder, String name) throws IOException {
    return take(storage, folder, name, PATIENCE);
  }

  static FolderLock take(Storage storage, Path folder, String name, Duration patience)
      throws IOException {
    FileSystem files = storage.fileSystem(folder);
    files.mkdirs(folder);
    Claim last = new Claim(folder.toUri(), highest(storage, folder));
    Claim own = new Claim(folder.toUri(), last.number() + 1);
    if ((last.number() > 0 && isAlive(files, last, patience))
        || !createOnce(files, own.file("claim"))
        || highest(storage, folder) != own.number()) {
      throw new BadInputException(
          name + " is in use by another job; wait for it to end, or choose another --out");
    }
    for (FileStatus file : storage.list(folder)) {
      if (number(file) < own.number()) {
        files.delete(file.getPath(), false);
      }
    }
    FolderLock lock = new FolderLock(storage, own);
    lock.pulse(owner() + " 0");
    lock.heart.setDaemon(true);
    lock.heart.start();
    return lock;
  }

  public Claim claim() {
    return claim;
  }

  @Override
  public void close() throws IOException {
    closing.countDown();
    try {
      heart.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    pulse(RELEASED);
  }

  private void beat() {
    try {
      for (long count = 1; !closing.await(PULSE.toMillis(), TimeUnit.MILLISECONDS); count++) {
        try {
          pulse(owner() + " " + count);
        } catch (IOException | OutOfMemoryError e) {
          LoggerFactory.getLogger(FolderLock.class).warn("The lock missed a pulse", e);
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void pulse(String text) throws IOException {
    Path file = claim.file("pulse");
    if (storage.status(claim.file("claim")).isPresent()) {
      try (OutputStream out = storage.fileSystem(file).create(file, true)) {
        out.write(text.getBytes(UTF_8));
      }
    }
  }

  private static boolean isAlive(FileSystem files, Claim claim, Duration patience)
      throws IOException {
    String first = read(files, claim.file("pulse"));
    long deadline = System.nanoTime() + patience.toNanos();
    for (String now = first; ; now = read(files, claim.file("pulse"))) {
      if (now.equals(RELEASED) || hasDiedHere(now) || System.nanoTime() - deadline > 0) {
        return false;
      }
      if (!now.isEmpty() && !now.equals(first)) {
        return true;
      }
      try {
        Thread.sleep(PULSE.toMillis() / 10);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new InterruptedIOException("interrupted while waiting for the lock");
      }
    }
  }

  private static boolean hasDiedHere(String pulse) {
    String[] words = pulse.split(" ", -1);
    return words.length == 3
        && words[0].equals(Machine.NAME)
        && words[1].matches("\\d{1,18}")
        && ProcessHandle.of(Long.parseLong(words[1])).isEmpty();
  }

  private static String owner() {
    return Machine.NAME + " " + ProcessHandle.current().pid();
  }

  /** A pulse, or nothing while it is being rewritten. */
  private static String read(FileSystem files, Path file) throws IOException {
    try (InputStream in = files.open(file)) {
      return new String(in.readNBytes(1024), UTF_8);
    } catch (FileNotFoundException e) {
      return "";
    }
  }

  private static boolean createOnce(FileSystem files, Path file) throws IOException {
    if (Storage.isLocal(file.toUri())) {
      return new File(file.toUri().getPath()).createNewFile();
    }
    try {
      files.create(file, false).close();
      return true;
    } catch (FileAlreadyExistsException e) {
      return false;
    }
  }

  private static int highest(Storage storage, Path folder) throws IOException {
    return storage.list(folder).stream().mapToInt(FolderLock::number).max().orElse(0);
  }

  private static int number(FileStatus file) {
    String name = file.getPath().getName();
    return name.matches("\\d{1,9}\\..*")
        ? Integer.parseInt(name.substring(0, name.indexOf('.')))
        : 0;
  }

  /** This machine's name, looked up on first use. */
  private static final class Machine {
    static final String NAME = lookUp();

    private Machine() {}

    private static String lookUp() {
      try {
        return InetAddress.getLocalHost().getHostName();
      } catch (UnknownHostException e) {
        return String.valueOf(e.getMessage()).replaceFirst("[: ].*", "");
      }
    }
  }
}
