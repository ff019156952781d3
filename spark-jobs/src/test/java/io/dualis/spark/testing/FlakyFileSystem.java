package io.dualis.spark.testing;

import java.io.IOException;
import java.net.URI;
import java.util.function.BiConsumer;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;

/** Local files under the scheme flaky, with a hook after each opening and renaming. */
public final class FlakyFileSystem extends RawLocalFileSystem {
  private static volatile BiConsumer<String, Path> hook = (operation, path) -> {};

  /** Sets what is called with "open" or "rename" and the path. */
  public static void after(BiConsumer<String, Path> action) {
    hook = action;
  }

  @Override
  public URI getUri() {
    return URI.create("flaky:///");
  }

  @Override
  public FileStatus getFileStatus(Path path) throws IOException {
    FileStatus local = super.getFileStatus(path);
    return new FileStatus(local.getLen(), local.isDirectory(), 1, 1, 0, makeQualified(path));
  }

  @Override
  public FSDataInputStream open(Path path, int bufferSize) throws IOException {
    hook.accept("open", path);
    return super.open(path, bufferSize);
  }

  @Override
  public boolean rename(Path from, Path to) throws IOException {
    boolean renamed = super.rename(from, to);
    hook.accept("rename", to);
    return renamed;
  }
}
