package io.dualis.spark.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.dualis.core.api.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FolderLockTest {
  private final Storage storage = new Storage(new Configuration());
  @TempDir java.nio.file.Path folder;

  @Test
  void aLiveLockIsRefusedAndAReleasedOneIsTaken() throws IOException {
    try (FolderLock first = take(Duration.ofMinutes(1))) {
      assertThatThrownBy(() -> take(Duration.ofMinutes(1))).hasMessageContaining("in use");
      first.claim().confirm(storage);
    }
    try (FolderLock second = take(Duration.ofMinutes(1))) {
      assertThat(second.claim().number()).isEqualTo(2);
    }
  }

  @Test
  void aStalledOwnerLosesTheLockAndCanCommitNothing() throws IOException {
    Files.writeString(folder.resolve("7.claim"), "");
    Files.writeString(folder.resolve("7.pulse"), "another-machine 1 99");
    Drafts stalled =
        new Drafts(
            storage, folder.resolve("drafts").toUri(), new FolderLock.Claim(folder.toUri(), 7));
    try (FolderLock taken = take(Duration.ofMillis(200))) {
      assertThat(taken.claim().number()).isEqualTo(8);
      Path target = new Path(folder.resolve("result").toUri());
      assertThatIOException().isThrownBy(() -> stalled.write(target, new byte[1]));
      assertThat(folder.resolve("result")).doesNotExist();
    }
  }

  @Test
  void ofManyAtOnceExactlyOneWins() throws Exception {
    ExecutorService threads = Executors.newFixedThreadPool(8);
    Callable<FolderLock> attempt = () -> take(Duration.ofMinutes(1));
    List<FolderLock> winners = new ArrayList<>();
    for (Future<FolderLock> outcome : threads.invokeAll(Collections.nCopies(8, attempt))) {
      try {
        winners.add(outcome.get());
      } catch (ExecutionException e) {
        assertThat(e).hasCauseInstanceOf(BadInputException.class);
      }
    }
    threads.shutdown();
    assertThat(winners).hasSize(1);
    winners.get(0).close();
  }

  private FolderLock take(Duration patience) throws IOException {
    return FolderLock.take(storage, new Path(folder.toUri()), "out", patience);
  }
}
