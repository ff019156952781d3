package io.dualis.spark.packaged;

import static org.assertj.core.api.Assertions.assertThat;

import io.dualis.spark.testing.Output;
import io.dualis.spark.testing.Shell;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(600)
class CheckoutIT {
  @Test
  void aFreshCheckoutBuildsOnFirstUseAndAgainWhenItChanges(@TempDir Path folder) throws Exception {
    Path clone = folder.resolve("clone");
    try (Stream<Path> files = Files.walk(Shell.ROOT)) {
      for (Path file : files.map(Shell.ROOT::relativize).toList()) {
        if (!file.toString().matches("(\\.git|out|([^/]+/)?target)(/.*)?")) {
          Files.copy(Shell.ROOT.resolve(file), clone.resolve(file));
        }
      }
    }
    Path launcher = clone.resolve("submit/dualis");
    assertThat(Launched.run(clone, launcher, Tarball.readmeJob()).endsWith(0).err())
        .startsWith("Building");
    assertThat(new Output(clone.resolve("out/regions")).results()).hasSize(6);

    Path link = Files.createSymbolicLink(folder.resolve("dualis"), folder.relativize(launcher));
    assertThat(Launched.run(folder, link, "list").endsWith(0).err()).isEmpty();
    assertThat(clone.resolve("spark-jobs/target/quick/classes.jsa")).isNotEmptyFile();

    Path source = clone.resolve("spark-jobs/src/main/java/io/dualis/spark/cli/ListCommand.java");
    Files.writeString(source, Files.readString(source).replace("Lists the", "Shows the"));
    assertThat(Launched.run(folder, link, "list --help").endsWith(0).out()).contains("Shows the");
  }
}
