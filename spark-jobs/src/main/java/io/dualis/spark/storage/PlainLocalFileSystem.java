package io.dualis.spark.storage;

import java.io.IOException;
import java.net.URI;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;
import org.jspecify.annotations.Nullable;

/**
 * Local files as other programs treat them. Hadoop's usual class keeps a checksum file beside each,
 * fails on one that was edited since, and starts a {@code chmod} process for every new file.
 */
final class PlainLocalFileSystem extends RawLocalFileSystem {
  private static @Nullable PlainLocalFileSystem shared;

  private PlainLocalFileSystem() {}

  static synchronized PlainLocalFileSystem of(Configuration configuration) throws IOException {
    if (shared == null) {
      PlainLocalFileSystem created = new PlainLocalFileSystem();
      created.initialize(URI.create("file:///"), configuration);
      shared = created;
    }
    return shared;
  }

  /** Leaves permissions to the process's umask. */
  @Override
  public void setPermission(Path path, FsPermission permission) {}
}
