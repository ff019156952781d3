package io.dualis.core.io;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A source on this machine. A pipe can be read only once, so its content is kept. */
final class LocalSource implements Source {
  private final Path path;
  private byte @Nullable [] piped;

  LocalSource(Path path) {
    this.path = path;
  }

  @Override
  public String name() {
    return path.toString();
  }

  @Override
  public InputStream open() throws IOException {
    if (Files.isRegularFile(path)) {
      return Files.newInputStream(path);
    }
    if (piped == null) {
      try (InputStream in = Files.newInputStream(path)) {
        piped = in.readAllBytes();
      }
    }
    return new ByteArrayInputStream(piped);
  }

  @Override
  public Optional<List<Source>> children() throws IOException {
    if (!Files.isDirectory(path)) {
      return Optional.empty();
    }
    try (Stream<Path> paths = Files.list(path)) {
      return Optional.of(paths.sorted().map(Source::of).toList());
    }
  }
}
