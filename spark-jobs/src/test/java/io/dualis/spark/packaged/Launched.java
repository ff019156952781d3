package io.dualis.spark.packaged;

import static org.assertj.core.api.Assertions.assertThat;

import io.dualis.spark.testing.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;

/** A process under test. Closing it kills it, and whatever it started. */
final class Launched implements AutoCloseable {
  /** Spark starts much sooner without the optimising compiler, and these jobs are short. */
  static final String QUICK_JVM = "-XX:TieredStopAtLevel=1";

  static final String QUICK_EXECUTORS = "--conf spark.executor.extraJavaOptions=" + QUICK_JVM;

  private final Process process;
  private final Path out;
  private final Path err;

  /** Starts a command, whose words are split as by {@link Shell#dualis}. */
  Launched(Path folder, Map<String, String> environment, Object... words) throws IOException {
    out = Files.createTempFile(folder, "out", ".log");
    err = Files.createTempFile(folder, "err", ".log");
    ProcessBuilder builder = new ProcessBuilder(Shell.arguments(words)).directory(folder.toFile());
    builder.environment().keySet().removeIf(name -> name.matches("SPARK_HOME|HADOOP_.*|DUALIS_.*"));
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().put("DUALIS_JAVA_OPTS", QUICK_JVM);
    builder.environment().putAll(environment);
    process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
  }

  static Shell run(Path folder, Object... words) throws Exception {
    try (Launched launched = new Launched(folder, Map.of(), words)) {
      return launched.finish();
    }
  }

  Shell finish() throws Exception {
    return new Shell(process.waitFor(), Files.readString(out), Files.readString(err));
  }

  /** Waits for something that must happen while the process lives. */
  void await(Callable<Boolean> condition) throws Exception {
    while (!condition.call()) {
      assertThat(process.isAlive()).as(() -> "it ended early: " + log()).isTrue();
      Thread.sleep(20);
    }
  }

  String log() {
    try {
      return Files.readString(out) + Files.readString(err);
    } catch (IOException e) {
      return e.toString();
    }
  }

  ProcessHandle handle() {
    return process.toHandle();
  }

  @Override
  public void close() {
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly().onExit().join();
  }
}
