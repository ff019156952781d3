package io.dualis.spark.packaged;

import static io.dualis.spark.testing.Output.line;
import static io.dualis.spark.testing.Output.write;
import static org.assertj.core.api.Assertions.assertThat;

import io.dualis.core.api.Result;
import io.dualis.core.api.Status;
import io.dualis.spark.testing.Output;
import io.dualis.spark.testing.PageData;
import io.dualis.spark.testing.Shell;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(300)
class TarballIT {
  private static Tarball tarball;
  @TempDir Path folder;

  @BeforeAll
  static void unpack(@TempDir Path shared) throws Exception {
    tarball = Tarball.unpackInto(shared);
  }

  @Test
  void theReadmesJobRunsQuietlyAndRunsAgainAndIsDrawn() throws Exception {
    for (String jvm : List.of("", Launched.QUICK_JVM)) {
      Shell shell;
      try (Launched job =
          new Launched(
              tarball.home(),
              Map.of("DUALIS_JAVA_OPTS", jvm),
              tarball.launcher(),
              Tarball.readmeJob())) {
        shell = job.finish().endsWith(0);
      }
      assertThat(shell.out()).containsPattern("optimal +6");
      assertThat(shell.err().lines()).isNotEmpty().allMatch(line -> line.contains("/6 runs"));
    }
    assertThat(
            Launched.run(tarball.home(), tarball.launcher(), "report out/regions")
                .endsWith(0)
                .err())
        .isEmpty();
    assertThat(PageData.of(tarball.home().resolve("out/regions")).rows("Runs")).hasSize(6);
  }

  @Test
  void theJobJarHoldsOnlyOurOwnPackagesAndThoseOfGraphFrames() throws Exception {
    try (ZipFile jar = new ZipFile(tarball.home().resolve("lib/dualis.jar").toFile())) {
      assertThat(jar.stream().map(ZipEntry::getName).filter(name -> name.endsWith(".class")))
          .contains("io/dualis/core/metric/vector/VectorKernel.class")
          .allMatch(name -> name.matches("(io/dualis|org/(apache/spark/(sql/)?)?graphframes)/.*"));
    }
  }

  @Test
  void aClusterMasterIsHandedToSparkSubmit() throws Exception {
    Path submit =
        write(folder.resolve("spark/bin/spark-submit"), "#!/bin/sh\nprintf '%s\\n' \"$@\"\n");
    assertThat(submit.toFile().setExecutable(true)).isTrue();
    Map<String, String> spark = Map.of("SPARK_HOME", folder.resolve("spark").toString());
    try (Launched job =
        new Launched(
            folder,
            spark,
            tarball.launcher(),
            "batch wsp",
            Path.of("a $b"),
            "--master=yarn --conf x=y --out o")) {
      String jar = tarball.home().toRealPath().resolve("lib/dualis.jar").toString();
      assertThat(job.finish().endsWith(0).out().lines())
          .containsExactly(
              "--master",
              "yarn",
              "--conf",
              "x=y",
              "--class",
              "io.dualis.spark.cli.Main",
              jar,
              "batch",
              "wsp",
              "a $b",
              "--out",
              "o");
    }
  }

  @Test
  void aKilledBatchIsFinishedByResuming() throws Exception {
    String job = "batch k-median points.csv " + Tarball.slowBatch(folder.resolve("points.csv"));
    Output output = new Output(folder.resolve("out"));
    try (Launched first = new Launched(folder, Map.of(), tarball.launcher(), job, "--out out")) {
      first.await(() -> output.pieces().size() >= 3);
    }
    List<String> committed = output.lines();
    assertThat(committed).hasSizeLessThan(Tarball.RUNS);
    assertThat(folder.resolve("out/summary.json")).doesNotExist();

    Launched.run(folder, tarball.launcher(), job, "--out out --resume").endsWith(0);

    assertThat(output.byName()).hasSize(Tarball.RUNS);
    assertThat(output.lines()).containsAll(committed);
    assertThat(output.summary("resumed")).isEqualTo((long) committed.size());
  }

  @Test
  void anInstanceTooLargeForMemoryIsAnErrorRowAmongAnswers() throws Exception {
    for (int i = 1; i <= 20; i++) {
      write(folder.resolve("in/" + i + ".csv"), line(i));
    }
    try (Writer huge = Files.newBufferedWriter(folder.resolve("in/huge.csv"))) {
      huge.write("id,x,y\n");
      for (int row = 0; row < 6_000_000; row++) {
        huge.write("client-" + row + "," + row % 9973 + "," + row / 7 + "\n");
      }
    }
    Map<String, String> small = Map.of("DUALIS_MEMORY", "600m");
    try (Launched job =
        new Launched(
            folder,
            small,
            tarball.launcher(),
            "batch k-median in --k 1 --allow-errors 1 --out out")) {
      job.finish().endsWith(0);
    }
    Map<String, Result> rows = new Output(folder.resolve("out")).byName();
    assertThat(rows.remove("huge.csv").message()).contains("memory");
    assertThat(rows.values()).hasSize(20).extracting(Result::status).containsOnly(Status.OPTIMAL);
  }
}
