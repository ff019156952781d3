package io.dualis.core.io;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** A file or folder on any file system. A file can be opened more than once. */
public interface Source {
  /** What messages and results call it: the path as the user gave it. */
  String name();

  InputStream open() throws IOException;

  /** What a folder holds, in the order of the names; empty for a file. */
  default Optional<List<Source>> children() throws IOException {
    return Optional.empty();
  }

  /** The last part of the name. */
  default String fileName() {
    return name().substring(Math.max(name().lastIndexOf('/'), name().lastIndexOf('\\')) + 1);
  }

  /** A local file, folder or pipe. */
  static Source of(Path path) {
    return new LocalSource(path);
  }

  /** A file in memory. */
  static Source of(String name, byte[] content) {
    return new Source() {
      @Override
      public String name() {
        return name;
      }

      @Override
      public InputStream open() {
        return new ByteArrayInputStream(content);
      }
    };
  }
}
