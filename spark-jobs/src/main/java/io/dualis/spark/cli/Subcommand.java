package io.dualis.spark.cli;

import io.dualis.core.api.Options;
import java.io.PrintWriter;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** What every command gets from the command line that runs it. */
abstract class Subcommand {
  @Spec CommandSpec spec = CommandSpec.create();

  /** Where results go. */
  final PrintWriter out() {
    return spec.commandLine().getOut();
  }

  /** Where progress and remarks go. */
  final PrintWriter err() {
    return spec.commandLine().getErr();
  }

  /** The given options that belong to problems rather than to the command. */
  final Options problemOptions() {
    return ProblemOptions.given(spec);
  }
}
