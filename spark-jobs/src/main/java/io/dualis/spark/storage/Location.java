package io.dualis.spark.storage;

import java.io.Serializable;
import java.net.URI;
import org.apache.hadoop.fs.Path;

/**
 * A file, folder or glob.
 *
 * @param name as the user wrote it, for messages and results
 * @param uri where it is, from any machine
 */
public record Location(String name, URI uri) implements Serializable {
  public Path path() {
    return new Path(uri);
  }

  /** The entry of this folder with the given name. */
  public Location child(String entry) {
    String prefix = name.isEmpty() || name.endsWith("/") ? name : name + "/";
    return new Location(prefix + entry, child(path(), entry).toUri());
  }

  /** The last part of the path. */
  public String fileName() {
    return path().getName();
  }

  /** A path under a folder, even if it has a colon, which Hadoop would take for a scheme's. */
  static Path child(Path folder, String relative) {
    return new Path(folder, new Path(null, null, relative));
  }
}
