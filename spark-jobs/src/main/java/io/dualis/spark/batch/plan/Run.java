package io.dualis.spark.batch.plan;

import io.dualis.core.api.Options;
import io.dualis.core.catalogue.Catalogue;
import io.dualis.core.run.Reference;
import io.dualis.core.run.RunOptions;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * One way of solving an instance.
 *
 * @param id what tells it from the instance's other runs; a result's {@code run} is the instance's
 *     id followed by this
 * @param shaping those of the options on which the parsed instance depends
 * @param fault why the run cannot be made, if its manifest row is wrong
 */
public record Run(
    String id,
    Options options,
    Options shaping,
    @Nullable Reference reference,
    @Nullable String fault)
    implements Serializable {
  /** The number of digits in an id. */
  public static final int ID_DIGITS = 16;

  /** Identifies a run, which is the given repeat of an otherwise equal one. */
  static Run of(
      String problem,
      Options options,
      @Nullable Reference reference,
      @Nullable String fault,
      int repeat) {
    Digest digest = new Digest().add(String.valueOf(repeat));
    digest.add(reference == null ? "" : reference.value() + " " + reference.kind());
    options.asMap().forEach((name, value) -> digest.add(name).add(value));
    Options shaping =
        fault == null ? RunOptions.shaping(Catalogue.named(problem), options) : Options.none();
    return new Run(digest.hex(ID_DIGITS), options, shaping, reference, fault);
  }
}
