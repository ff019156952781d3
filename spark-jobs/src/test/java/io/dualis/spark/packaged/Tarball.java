package io.dualis.spark.packaged;

import io.dualis.spark.testing.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;

/** The built tarball, unpacked outside the checkout, and a batch to run with it. */
record Tarball(Path home) {
  /** The number of runs in {@link #slowBatch}. */
  static final int RUNS = 60;

  static Tarball unpackInto(Path folder) throws Exception {
    Path home = Files.createDirectory(folder.resolve("un packed"));
    Launched.run(
            folder,
            "tar -xzf",
            Path.of(System.getProperty("dualis.tarball")),
            "--strip-components 1 -C",
            home)
        .endsWith(0);
    return new Tarball(home);
  }

  /** The first command in the README, without the launcher's name. */
  static String readmeJob() throws IOException {
    return Files.readAllLines(Shell.ROOT.resolve("README.md")).stream()
        .filter(line -> line.startsWith("submit/dualis "))
        .findFirst()
        .orElseThrow()
        .substring("submit/dualis ".length());
  }

  /** Writes a table whose batch takes some seconds, and returns that batch's options. */
  static String slowBatch(Path table) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    StringBuilder rows = new StringBuilder("region,x,y\n");
    for (int row = 0; row < RUNS * 300; row++) {
      rows.append(row % RUNS + "," + random.nextInt(1000) + "," + random.nextInt(1000) + "\n");
    }
    Files.writeString(table, rows);
    return "--group-by region --k 20";
  }

  Path launcher() {
    return home.resolve("submit/dualis");
  }
}
