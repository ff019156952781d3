package io.dualis.core.spi;

import io.dualis.core.api.Option;
import io.dualis.core.api.Options;
import java.io.IOException;
import java.io.Writer;
import java.util.List;

/** Writes random instances that the problem's readers accept. */
public interface Generator {
  /** Its options, apart from the seed. */
  List<Option<?>> options();

  /** The ending of the files' names, without the dot. */
  String extension(Options options);

  /** Writes one instance, which depends on nothing but the options and the seed. */
  void write(Options options, long seed, Writer out) throws IOException;
}
