package io.dualis.core.spi;

import io.dualis.core.api.Option;
import io.dualis.core.api.Options;
import io.dualis.core.api.Result;
import io.dualis.core.api.TableSchema;
import io.dualis.core.io.InputTables;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The one declaration of a problem. Help, reading, batches, checking and output all derive from it.
 *
 * @param <I> the instance: immutable, and validated when built
 * @param <S> the solution as Java callers get it
 */
public interface Problem<I, S> {
  /** The name on the command line. */
  String name();

  /** One sentence on what is asked. */
  String summary();

  /** Whether the objective is minimised or maximised. */
  default Sense sense(Options options) {
    return Sense.MINIMISE;
  }

  /** The options beyond the common ones. */
  List<Option<?>> options();

  /** The tables of an instance. A lone table in a file is the first of these. */
  List<TableSchema> inputTables();

  List<TableSchema> solutionTables();

  List<TableSchema> certificateTables();

  /** The tables of the solution, and then those of the certificate. */
  default List<TableSchema> resultTables() {
    return Stream.concat(solutionTables().stream(), certificateTables().stream()).toList();
  }

  /** The field's benchmark formats, tried in this order before a file is taken for a table. */
  List<Format<I>> formats();

  /** Builds an instance from its tables, given only the options that shape instances. */
  I read(InputTables tables, Options options);

  /** The instance's size and how it was understood, which open the result's metrics. */
  Map<String, Object> describe(I instance);

  /** Adds the options that the instance itself supplies, such as the k in a file's header. */
  default Options complete(I instance, Options options) {
    return options;
  }

  /** Whether it can run with {@code --engine spark}: over the budget's crew, or as a clustering. */
  default boolean spreads() {
    return false;
  }

  /** Adds the tables that a stored result leaves out, because they follow from its others. */
  default Result restore(I instance, Result stored) {
    return stored;
  }

  /** Whether a solution keeps to what the options ask; that of a bicriteria algorithm may not. */
  default boolean keepsLimits(Result result) {
    return true;
  }

  /** The algorithms, among them {@code auto}. */
  List<Algorithm<I, S>> algorithms();

  Checker<I> checker();

  Illustrator<I> illustrator();

  Generator generator();
}
