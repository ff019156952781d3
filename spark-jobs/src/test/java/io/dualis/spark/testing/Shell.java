package io.dualis.spark.testing;

import static org.assertj.core.api.Assertions.assertThat;

import io.dualis.spark.cli.Main;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.stream.Stream;

/** What a command printed, and how it ended. */
public record Shell(int code, String out, String err) {
  public static final Path ROOT = Path.of(System.getProperty("dualis.root"));
  public static final Path EXAMPLES = ROOT.resolve("examples");

  /** Runs a command in this JVM. A string is split at spaces; anything else is one argument. */
  public static Shell dualis(Object... words) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int code = Main.run(arguments(words), new PrintWriter(out), new PrintWriter(err));
    return new Shell(code, out.toString(), err.toString());
  }

  /** Runs a batch on the tests' Spark. */
  public static Shell batch(Object... words) {
    LocalSpark.session();
    return dualis(Stream.concat(Stream.of("batch"), Stream.of(words)).toArray());
  }

  public static String[] arguments(Object... words) {
    return Stream.of(words)
        .flatMap(
            w -> w instanceof String text ? Stream.of(text.split(" ")) : Stream.of(w.toString()))
        .toArray(String[]::new);
  }

  /** Asserts the exit code, showing the output if it is another. */
  public Shell endsWith(int expected) {
    assertThat(code).as(out + err).isEqualTo(expected);
    return this;
  }

  /** Asserts that the command was refused as bad input, with this message and no stack trace. */
  public void refuses(String message) {
    assertThat(endsWith(2).err()).contains(message).doesNotContain("\tat ");
  }
}
