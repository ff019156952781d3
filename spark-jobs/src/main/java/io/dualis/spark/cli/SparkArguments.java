package io.dualis.spark.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The arguments that say where Spark runs. */
final class SparkArguments {
  @Option(
      names = "--master",
      paramLabel = "URL",
      description = "Spark's master. Default: embedded.")
  @Nullable String master;

  @Option(names = "--conf", paramLabel = "KEY=VALUE", description = "A Spark setting; may repeat.")
  List<String> settings = new ArrayList<>();
}
