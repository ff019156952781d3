package io.dualis.spark.packaged;

import static org.assertj.core.api.Assertions.assertThat;

import io.dualis.spark.testing.Output;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Runs one batch on real components, on loopback, and compares with embedded Spark's answers. */
@Timeout(400)
class ClusterIT {
  private static Tarball tarball;
  private static Path table;
  private static String options;
  private static List<String> expected;
  @TempDir Path folder;

  @BeforeAll
  static void runEmbedded(@TempDir Path shared) throws Exception {
    tarball = Tarball.unpackInto(shared);
    table = shared.resolve("points.csv");
    options = Tarball.slowBatch(table);
    Launched.run(shared, tarball.launcher(), "batch k-median", table, options, "--out out")
        .endsWith(0);
    expected = new Output(shared.resolve("out")).answers();
    assertThat(expected).hasSize(Tarball.RUNS);
  }

  @Test
  void aStandaloneClusterThatLosesAnExecutorGivesTheSameResults() throws Exception {
    int port;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    String url = "spark://127.0.0.1:" + port;
    // Workers start executors from a SPARK_HOME, for which the jars and a RELEASE file are enough.
    Files.writeString(tarball.home().resolve("lib/spark/RELEASE"), "");
    Output output = new Output(folder.resolve("out"));
    try (Launched master = daemon("master.Master --port " + port)) {
      master.await(() -> master.log().contains("ALIVE"));
      try (Launched first = daemon("worker.Worker --cores 1 --memory 1g --work-dir w1 " + url);
          Launched second = daemon("worker.Worker --cores 1 --memory 1g --work-dir w2 " + url);
          Launched job = submit(url, output)) {
        second.await(() -> second.log().contains("Successfully registered"));
        job.await(() -> output.pieces().size() >= 6);
        ProcessHandle executor = first.handle().children().findAny().orElseThrow();
        executor.destroyForcibly();
        assertThat(output.lines()).hasSizeLessThan(Tarball.RUNS);
        assertThat(job.finish().endsWith(0).err()).contains("Lost executor");
      }
    }
    assertThat(output.answers()).isEqualTo(expected);
  }

  @Test
  void hdfsServesForInputOutputAndResuming() throws Exception {
    Configuration configuration = new Configuration();
    try (MiniDFSCluster hdfs =
        new MiniDFSCluster.Builder(configuration, folder.resolve("hdfs").toFile()).build()) {
      FileSystem files = hdfs.getFileSystem();
      files.copyFromLocalFile(hadoop(table.toUri()), hadoop("/in/points.csv"));
      String root = "hdfs://127.0.0.1:" + hdfs.getNameNodePort();
      String job = "batch k-median " + root + "/in/*.csv " + options + " --out " + root + "/out";
      try (Launched first = new Launched(folder, Map.of(), tarball.launcher(), job)) {
        first.await(() -> files.globStatus(hadoop("/out/results/*.json")).length >= 3);
      }
      assertThat(files.exists(hadoop("/out/summary.json"))).isFalse();

      Launched.run(folder, tarball.launcher(), job, "--resume").endsWith(0);

      files.copyToLocalFile(false, hadoop("/out"), hadoop(folder.resolve("out").toUri()), true);
      Output output = new Output(folder.resolve("out"));
      assertThat(output.answers()).isEqualTo(expected);
      assertThat((Long) output.summary("resumed")).isBetween(3L, Tarball.RUNS - 1L);
    }
  }

  private Launched submit(String master, Output output) throws Exception {
    return new Launched(
        folder,
        Map.of(),
        tarball.launcher(),
        "batch k-median",
        table,
        options,
        "--out",
        output.folder(),
        "--properties-file",
        tarball.home().resolve("conf/standalone.conf"),
        Launched.QUICK_EXECUTORS,
        "--conf spark.ui.enabled=false --conf spark.driver.host=127.0.0.1 --master " + master);
  }

  private Launched daemon(String command) throws Exception {
    Path spark = tarball.home().resolve("lib/spark");
    return new Launched(
        folder,
        Map.of(
            "SPARK_HOME",
            spark.toString(),
            "SPARK_SCALA_VERSION",
            "2.13",
            "SPARK_LOCAL_IP",
            "127.0.0.1"),
        Path.of(System.getProperty("java.home"), "bin/java"),
        Launched.QUICK_JVM,
        "-Xmx256m -Dspark.master.rest.enabled=false -cp",
        spark.resolve("jars/*"),
        "org.apache.spark.deploy."
            + command.replaceFirst(" ", " --host 127.0.0.1 --webui-port 0 "));
  }

  private static org.apache.hadoop.fs.Path hadoop(Object path) {
    return new org.apache.hadoop.fs.Path(path.toString());
  }
}
