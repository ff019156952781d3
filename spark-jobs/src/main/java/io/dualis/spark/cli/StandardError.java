package io.dualis.spark.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.lang.reflect.Field;

/**
 * Gets standard error back from the launcher, which passes it through a filter to drop the JVM's
 * warning about the Vector API. The filter is another process, so what goes through it can arrive
 * out of order, or after this one has ended.
 */
final class StandardError {
  private StandardError() {}

  /** Switches to the descriptor on which the launcher left the real one, if it did. */
  static void reclaim() {
    Integer number = Integer.getInteger("dualis.stderr");
    if (number == null) {
      return;
    }
    try {
      FileDescriptor descriptor = new FileDescriptor();
      Field field = FileDescriptor.class.getDeclaredField("fd");
      if (field.trySetAccessible()) {
        field.setInt(descriptor, number);
        System.setErr(new PrintStream(new FileOutputStream(descriptor), true, UTF_8));
      }
    } catch (ReflectiveOperationException e) {
      // The filter still delivers everything.
    }
  }
}
