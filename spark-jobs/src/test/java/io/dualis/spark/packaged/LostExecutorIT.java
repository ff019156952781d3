package io.dualis.spark.packaged;

import static io.dualis.spark.testing.Shell.dualis;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.dualis.core.api.Result;
import io.dualis.core.catalogue.Catalogue;
import io.dualis.core.run.ResultReader;
import io.dualis.spark.testing.Shell;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Kills one of two executor processes at work, and compares the result with an undisturbed one. */
@Timeout(300)
class LostExecutorIT {
  /** No task starts before both executors are there, so both are at work when one dies. */
  private static final String CLUSTER =
      "--engine spark --master local-cluster[2,1,1024] --conf spark.cores.max=2"
          + " --conf spark.scheduler.minRegisteredResourcesRatio=1"
          + " --conf spark.driver.host=127.0.0.1 --conf spark.ui.enabled=false "
          + Launched.QUICK_EXECUTORS;

  @TempDir static Path folder;

  private static Tarball tarball;
  private static Map<String, String> environment;

  @BeforeAll
  static void unpack() throws Exception {
    tarball = Tarball.unpackInto(folder);
    // Workers start executors from a SPARK_HOME, for which the jars and a RELEASE file are enough.
    Path spark = tarball.home().resolve("lib/spark");
    Files.createFile(spark.resolve("RELEASE"));
    environment =
        Map.of(
            "SPARK_HOME", spark.toString(),
            "SPARK_SCALA_VERSION", "2.13",
            "SPARK_LOCAL_IP", "127.0.0.1",
            "DUALIS_LOG", "info");
  }

  /** A count would show a subtree that is lost or searched twice. */
  @Test
  void aCountIsStillExact() throws Exception {
    Path file = folder.resolve("workflow.txt");
    dualis("generate wsp --steps 18 --out", file).endsWith(0);
    Result expected = resultOf(dualis("solve wsp --count --json", file));
    assertThat(expected.metrics()).containsEntry("patternsComplete", true);

    Result disturbed = losingAnExecutorAt("Finished task", "solve wsp --count --json", file);
    assertThat(disturbed.metrics()).isEqualTo(expected.metrics());
  }

  @Test
  void aClusteringThatLosesItsCachedPointsIsTheSameToTheLastDigit() throws Exception {
    Path parts = Files.createDirectory(folder.resolve("points"));
    SplittableRandom random = new SplittableRandom(1);
    for (int part = 0; part < 6; part++) {
      Files.write(
          parts.resolve(part + ".csv"),
          Stream.generate(() -> random.doubles(8).mapToObj(Double::toString).collect(joining(",")))
              .limit(8000)
              .toList());
    }
    String command = "solve k-means --k 20 --json";
    Result expected =
        resultOf(Launched.run(folder, tarball.launcher(), command, parts, "--engine spark"));
    assertThat((Long) expected.metrics().get("sweeps")).isGreaterThan(1);

    // By its fourth stage, a run has cached the points and begun to sweep.
    Result disturbed = losingAnExecutorAt("in stage 3.0", command, parts);
    assertThat(disturbed.objective()).isEqualTo(expected.objective());
    assertThat(disturbed.solution()).isEqualTo(expected.solution());
  }

  private static Result losingAnExecutorAt(String logged, String command, Path input)
      throws Exception {
    try (Launched job =
        new Launched(folder, environment, tarball.launcher(), command, input, CLUSTER)) {
      job.await(() -> job.log().contains(logged));
      job.handle()
          .children()
          .filter(child -> child.info().command().orElse("").endsWith("java"))
          .findAny()
          .orElseThrow()
          .destroyForcibly();
      Shell ended = job.finish();
      assertThat(ended.err()).contains("Lost executor");
      return resultOf(ended);
    }
  }

  private static Result resultOf(Shell shell) {
    return ResultReader.line(shell.endsWith(0).out(), Catalogue::named).result();
  }
}
