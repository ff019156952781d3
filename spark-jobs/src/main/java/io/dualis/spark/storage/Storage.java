package io.dualis.spark.storage;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Wording;
import io.dualis.core.io.Source;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.net.URI;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.UnsupportedFileSystemException;
import org.apache.hadoop.security.AccessControlException;
import org.apache.spark.util.SerializableConfiguration;

/** The file systems that a Spark job can reach, on its driver and its executors alike. */
public final class Storage implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final Pattern SCHEME = Pattern.compile("[a-zA-Z][a-zA-Z0-9+.-]+:/");

  private final SerializableConfiguration configuration;

  public Storage(Configuration configuration) {
    this.configuration = new SerializableConfiguration(configuration);
  }

  public Configuration configuration() {
    return configuration.value();
  }

  /** Finds what the user named, on the default file system unless the name has a scheme. */
  public Location locate(String name) throws IOException {
    try {
      Path path = SCHEME.matcher(name).lookingAt() ? new Path(name) : new Path(null, null, name);
      return new Location(name, path.getFileSystem(configuration()).makeQualified(path).toUri());
    } catch (IllegalArgumentException | UnsupportedFileSystemException e) {
      throw new BadInputException(
          Wording.quote(name) + " is not a path that Spark can reach: " + e.getMessage(), e);
    }
  }

  /** Finds what a file names, relative to that file's folder. */
  public Location locate(String name, Location file) throws IOException {
    if (SCHEME.matcher(name).lookingAt()) {
      return locate(name);
    }
    return new Location(
        name, Location.child(file.path().getParent(), name.replace('\\', '/')).toUri());
  }

  public FileSystem fileSystem(Path path) throws IOException {
    return isLocal(path.toUri())
        ? PlainLocalFileSystem.of(configuration())
        : path.getFileSystem(configuration());
  }

  /** What is at a path, if anything. */
  public Optional<FileStatus> status(Path path) throws IOException {
    try {
      return Optional.of(fileSystem(path).getFileStatus(path));
    } catch (FileNotFoundException e) {
      return Optional.empty();
    }
  }

  /** A folder's entries in the order of their names; none if there is no such folder. */
  public List<FileStatus> list(Path folder) throws IOException {
    try {
      FileStatus[] entries = fileSystem(folder).listStatus(folder);
      Arrays.sort(entries, Comparator.comparing(entry -> entry.getPath().getName()));
      return List.of(entries);
    } catch (FileNotFoundException e) {
      return List.of();
    }
  }

  /**
   * Moves a closed file to its place in one step where that can be done, replacing what is there.
   */
  public void replace(Path draft, Path target) throws IOException {
    FileSystem files = fileSystem(target);
    files.mkdirs(target.getParent());
    if (isLocal(target.toUri())) {
      // Hadoop would fall back to a copy, which a kill can leave half done.
      Files.move(local(draft), local(target), StandardCopyOption.ATOMIC_MOVE);
    } else if (!files.rename(draft, target)
        && !(files.exists(draft) && files.delete(target, false) && files.rename(draft, target))) {
      throw new IOException("could not move " + draft + " to " + target);
    }
  }

  /** The one spelling of a path, with symbolic links followed where there are any. */
  public static String canonical(URI uri) throws IOException {
    return isLocal(uri)
        ? "file:" + new File(uri.getPath()).getCanonicalPath()
        : new Path(uri).toString();
  }

  /** Whether a path is, or lies under, one of these canonical ones. */
  public static boolean isUnder(URI uri, Set<String> folders) throws IOException {
    String path = canonical(uri) + "/";
    return folders.stream().anyMatch(folder -> path.startsWith(folder + "/"));
  }

  /** A file or folder, for the readers of instances. */
  public Source source(Location location) {
    return new Source() {
      @Override
      public String name() {
        return location.name();
      }

      @Override
      public InputStream open() throws IOException {
        try {
          return fileSystem(location.path()).open(location.path());
        } catch (AccessControlException e) {
          throw new AccessDeniedException(location.name(), null, e.getMessage());
        }
      }

      @Override
      public Optional<List<Source>> children() throws IOException {
        if (status(location.path()).filter(FileStatus::isDirectory).isEmpty()) {
          return Optional.empty();
        }
        List<Source> children = new ArrayList<>();
        for (FileStatus entry : list(location.path())) {
          children.add(source(location.child(entry.getPath().getName())));
        }
        return Optional.of(children);
      }
    };
  }

  public static boolean isLocal(URI uri) {
    return "file".equals(uri.getScheme());
  }

  private static java.nio.file.Path local(Path path) {
    return java.nio.file.Path.of(path.toUri().getPath());
  }
}
