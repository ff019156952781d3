package io.dualis.spark.cli;

import io.dualis.core.api.Option;
import io.dualis.core.api.TableSchema;
import io.dualis.core.catalogue.Catalogue;
import io.dualis.core.run.RunOptions;
import io.dualis.core.spi.Problem;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Prints what the problems declare. */
@Command(
    name = "list",
    description = "Lists the problems, or one problem's tables, formats, algorithms and options.")
final class ListCommand extends Subcommand implements Runnable {
  @Parameters(index = "0", arity = "0..1", paramLabel = "PROBLEM", description = "The problem.")
  @Nullable String name;

  @Override
  public void run() {
    if (name == null) {
      Columns problems = new Columns();
      Catalogue.problems().forEach(problem -> problems.add(problem.name(), problem.summary()));
      problems.print(out());
      return;
    }
    Problem<?, ?> problem = Catalogue.named(name);
    out().println(problem.name() + ": " + problem.summary());
    tables("Input tables (? marks optional columns)", problem.inputTables());
    section("Formats besides csv and json", problem.formats(), f -> List.of(f.name(), f.summary()));
    section("Algorithms", problem.algorithms(), a -> List.of(a.name(), a.summary()));
    options("Options", RunOptions.of(problem));
    tables("Solution tables", problem.solutionTables());
    tables("Certificate tables", problem.certificateTables());
    options("Options of generate", ProblemOptions.ofGenerator(problem));
  }

  private void tables(String title, List<TableSchema> tables) {
    section(title, tables, table -> List.of(table.signature() + ": " + table.description()));
  }

  private void options(String title, List<Option<?>> options) {
    section(
        title,
        options,
        option -> {
          boolean choice = option.label().contains("|");
          String help = ProblemOptions.describe(option);
          return choice
              ? List.of(
                  option + " VALUE", help + " Values: " + option.label().replace("|", ", ") + ".")
              : List.of(option + " " + option.label(), help);
        });
  }

  private <T> void section(String title, List<T> items, Function<T, List<String>> cells) {
    if (!items.isEmpty()) {
      out().println();
      out().println(title);
      Columns rows = new Columns();
      items.forEach(item -> rows.add(cells.apply(item)));
      rows.print(out());
    }
  }
}
