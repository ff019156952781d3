package io.dualis.spark.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Wording;
import io.dualis.spark.storage.Location;
import io.dualis.spark.storage.Storage;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Optional;
import java.util.UUID;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** A file to write, which appears whole or not at all. */
record Target(Storage storage, Location file) {
  /** Writes something. */
  interface Content<T> {
    void writeTo(T out) throws IOException;
  }

  String name() {
    return Wording.printable(file.name());
  }

  /** Refuses to replace a file, unless it is empty or starts as our own of its kind do. */
  void requireFree(String ownOpening) throws IOException {
    Optional<FileStatus> status = storage.status(file.path());
    if (status.isEmpty()) {
      return;
    }
    if (status.get().isDirectory()
        || (Storage.isLocal(file.uri()) && !new File(file.uri().getPath()).isFile())) {
      throw new BadInputException(name() + " is not a regular file; give a file's name");
    }
    if (status.get().getLen() > 0 && !startsWith(ownOpening.getBytes(UTF_8))) {
      throw new BadInputException(
          name() + " exists, and is not such a file of Dualis; remove it, or choose another name");
    }
  }

  void requireApartFrom(Target other) throws IOException {
    if (Storage.canonical(file.uri()).equals(Storage.canonical(other.file.uri()))) {
      throw new BadInputException(name() + " cannot be both the page and the GeoJSON");
    }
  }

  void write(Content<OutputStream> content) throws IOException {
    FileSystem files = storage.fileSystem(file.path());
    Path draft = new Path(file.path().getParent(), "." + UUID.randomUUID() + ".dualis-draft");
    try {
      try (OutputStream out = files.create(draft, false)) {
        content.writeTo(out);
      }
      storage.replace(draft, file.path());
    } finally {
      files.delete(draft, false);
    }
  }

  private boolean startsWith(byte[] opening) throws IOException {
    try (InputStream in = storage.source(file).open()) {
      return Arrays.equals(in.readNBytes(opening.length), opening);
    }
  }
}
