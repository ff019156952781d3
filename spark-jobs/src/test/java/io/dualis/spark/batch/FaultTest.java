package io.dualis.spark.batch;

import static io.dualis.spark.testing.Output.line;
import static io.dualis.spark.testing.Output.write;
import static io.dualis.spark.testing.Shell.batch;
import static io.dualis.spark.testing.Shell.dualis;
import static org.assertj.core.api.Assertions.assertThat;

import io.dualis.core.api.Result;
import io.dualis.core.api.Status;
import io.dualis.spark.testing.FlakyFileSystem;
import io.dualis.spark.testing.LocalSpark;
import io.dualis.spark.testing.Output;
import io.dualis.spark.testing.Shell;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class FaultTest {
  private static final UncheckedIOException BROKEN =
      new UncheckedIOException(new IOException("reset"));

  @TempDir Path in;
  @TempDir Path out;

  @BeforeEach
  void writeInputs() throws IOException {
    write(in.resolve("a.csv"), line(1));
    write(in.resolve("b.csv"), line(2));
  }

  @AfterEach
  void mend() {
    FlakyFileSystem.after((operation, path) -> {});
  }

  @Test
  void aFailedReadIsRetriedRatherThanReported() throws IOException {
    AtomicInteger reads = onReadingA(count -> failIf(count == 1, BROKEN));
    run("--k 1").endsWith(0);
    assertThat(reads).hasValue(2);
    assertThat(new Output(out).byName().values())
        .extracting(Result::objective)
        .containsExactly(3.0, 6.0);
  }

  @Test
  void lastingFailureOfStorageFailsTheJobWithoutASummary() {
    onReadingA(count -> failIf(true, BROKEN));
    assertThat(run("--k 1").endsWith(1).err()).contains("reset");
    assertThat(out.resolve("summary.json")).doesNotExist();
  }

  @Test
  void aTaskThatFailsAfterItsCommitLeavesNoSecondRow() throws IOException {
    AtomicInteger commits = new AtomicInteger();
    FlakyFileSystem.after(
        (operation, path) -> {
          if (operation.equals("rename") && path.getParent().getName().equals("results")) {
            failIf(commits.incrementAndGet() == 1, BROKEN);
          }
        });
    batch("k-median", in, "--k 1 --out flaky:" + out).endsWith(0);
    assertThat(commits).hasValue(3);
    assertThat(new Output(out).byName()).hasSize(2);
  }

  @Test
  void aBugBecomesAnErrorRowAndIsTriedAgainOnResuming() throws IOException {
    onReadingA(count -> failIf(count == 1, new IllegalStateException("slip")));
    run("--k 1").endsWith(1);
    Result failed = new Output(out).byName().get("a.csv");
    assertThat(failed.message()).contains("a bug in Dualis", "slip");
    assertThat(failed.metrics()).containsEntry("error", "bug");
    run("--k 1 --resume").endsWith(0);
  }

  @Test
  void aRunThatLacksMemoryGetsASecondChanceAlone() throws IOException {
    onReadingA(
        count -> {
          if (count == 1) {
            throw new OutOfMemoryError();
          }
        });
    run("--k 1").endsWith(0);
    assertThat(new Output(out).results()).extracting(Result::status).containsOnly(Status.OPTIMAL);
  }

  @Test
  void anInstanceIsParsedOnceForATasksRuns() {
    AtomicInteger reads = onReadingA(count -> {});
    batch("k-median flaky:" + in.resolve("a.csv"), "--k 1 --sweep seed=1..640 --out", out)
        .endsWith(0);
    assertThat(reads).hasValue(64);
  }

  @Test
  @Timeout(120)
  void aCancelledRunStopsAndCommitsNothingWhileASecondJobIsRefused() throws Exception {
    dualis("generate k-median --clients 20000 --overwrite --out", in.resolve("a.csv")).endsWith(0);
    CountDownLatch solving = new CountDownLatch(1);
    onReadingA(count -> solving.countDown());
    CompletableFuture<Shell> job =
        CompletableFuture.supplyAsync(() -> run("--k 300 --time-limit 3600"));
    solving.await();
    batch("k-median", in.resolve("b.csv"), "--k 1 --overwrite --out", out)
        .refuses("in use by another job");
    LocalSpark.session().sparkContext().cancelAllJobs();
    job.get().endsWith(1);
    while (LocalSpark.session()
            .sparkContext()
            .statusTracker()
            .getExecutorInfos()[0]
            .numRunningTasks()
        > 0) {
      Thread.sleep(50);
    }
    assertThat(new Output(out).byName()).doesNotContainKey("a.csv");
  }

  /** Calls back on each reading of a.csv after the one that fingerprints it. */
  private static AtomicInteger onReadingA(IntConsumer action) {
    AtomicInteger reads = new AtomicInteger(-1);
    FlakyFileSystem.after(
        (operation, path) -> {
          int count = path.getName().equals("a.csv") ? reads.incrementAndGet() : 0;
          if (count > 0) {
            action.accept(count);
          }
        });
    return reads;
  }

  private static void failIf(boolean condition, RuntimeException fault) {
    if (condition) {
      throw fault;
    }
  }

  private Shell run(String options) {
    return batch("k-median flaky:" + in, options, "--out", out);
  }
}
