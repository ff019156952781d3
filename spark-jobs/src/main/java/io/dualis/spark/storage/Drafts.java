package io.dualis.spark.storage;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.net.URI;
import java.util.UUID;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * Makes files appear whole or not at all: each is written as a draft and then renamed, provided
 * that the job still holds its folder.
 */
public record Drafts(Storage storage, URI folder, FolderLock.Claim claim) implements Serializable {
  /** A path for a new draft. */
  public Path fresh() {
    return new Path(new Path(folder), claim.number() + "-" + UUID.randomUUID());
  }

  public OutputStream create(Path draft) throws IOException {
    return new BufferedOutputStream(storage.fileSystem(draft).create(draft, false), 1 << 16);
  }

  /** Moves a closed draft to its place, replacing what is there. */
  public void commit(Path draft, Path target) throws IOException {
    claim.confirm(storage);
    storage.replace(draft, target);
  }

  /** Commits a small file. */
  public void write(Path target, byte[] content) throws IOException {
    Path draft = fresh();
    try (OutputStream out = create(draft)) {
      out.write(content);
    }
    commit(draft, target);
  }

  /** Removes a file, if it is there. */
  public void delete(Path file) throws IOException {
    claim.confirm(storage);
    FileSystem files = storage.fileSystem(file);
    if (!files.delete(file, false) && files.exists(file)) {
      throw new IOException("could not delete " + file);
    }
  }

  /** Removes the drafts that failed attempts left. */
  public void clear() throws IOException {
    claim.confirm(storage);
    storage.fileSystem(new Path(folder)).delete(new Path(folder), true);
  }
}
