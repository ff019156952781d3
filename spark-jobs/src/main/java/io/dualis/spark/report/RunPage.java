package io.dualis.spark.report;

import io.dualis.core.api.Option;
import io.dualis.core.api.Result;
import io.dualis.core.api.Table;
import io.dualis.core.api.Wording;
import io.dualis.core.figure.Figure;
import io.dualis.core.io.UnreadColumns;
import java.util.List;
import java.util.Optional;

/** The page of one run: its claims, its figures, and the start of its tables. */
final class RunPage {
  private static final int MOST_ROWS = 1000;
  private static final long MOST_BYTES = 400_000;

  private RunPage() {}

  static Page of(Result result, List<Figure> figures) {
    Page page = new Page(result.instance(), result.problem() + " by " + result.algorithm());
    page.fact("status", result.status().label());
    Optional.ofNullable(result.objective())
        .ifPresent(value -> page.fact("objective", Wording.rounded(value)));
    Optional.ofNullable(result.bound())
        .ifPresent(value -> page.fact("bound", Wording.rounded(value)));
    page.share("gap", Run.orNaN(result.gap()));
    Optional.ofNullable(result.proof()).ifPresent(proof -> page.fact("proof", proof.label()));
    Optional.ofNullable(result.guarantee())
        .ifPresent(factor -> page.fact("guarantee", Wording.rounded(factor)));
    page.fact("verified", result.verified() ? "yes" : "no");
    page.seconds("time", result.seconds());
    Optional.ofNullable(result.message()).ifPresent(page::notice);
    if (result.metrics().get(UnreadColumns.WARNING) instanceof String warning) {
      page.notice("Warning: " + warning + ".");
    }
    figures.forEach(page::add);
    result.solution().values().stream()
        .filter(table -> table.size() > 0)
        .map(RunPage::table)
        .forEach(page::add);

    Sheet details = new Sheet(MOST_BYTES).columns("name", "value");
    result.options().asMap().forEach((name, value) -> details.add("--" + name, value));
    result.metrics().forEach((name, value) -> details.add(name, Option.spell(value)));
    page.add(details.figure("Options and metrics"));
    return page;
  }

  private static Figure table(Table table) {
    Sheet sheet = new Sheet(MOST_BYTES).columns(table.columns().toArray(String[]::new));
    for (int row = 0; row < Math.min(table.size(), MOST_ROWS); row++) {
      sheet.add(table.row(row).toArray());
    }
    Figure figure = sheet.figure("Table " + table.name()).noting(table.schema().description());
    return sheet.size() == table.size()
        ? figure
        : figure.noting(
            "These are the first %s of its %s rows."
                .formatted(Figure.count(sheet.size()), Figure.count(table.size())));
  }
}
