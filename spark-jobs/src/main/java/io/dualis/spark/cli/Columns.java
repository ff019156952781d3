package io.dualis.spark.cli;

import io.dualis.core.api.Wording;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;

/** Rows of text, printed indented and aligned, with the last cell wrapped to the line. */
final class Columns {
  private static final int LINE = 100;
  private static final int NARROWEST_WRAP = 40;

  private final List<List<String>> rows = new ArrayList<>();

  void add(String... cells) {
    add(List.of(cells));
  }

  void add(List<String> cells) {
    rows.add(cells.stream().map(Wording::printable).toList());
  }

  void print(PrintWriter out) {
    int[] widths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
    for (List<String> row : rows) {
      for (int i = 0; i < row.size() - 1; i++) {
        widths[i] = Math.max(widths[i], row.get(i).length());
      }
    }
    for (List<String> row : rows) {
      StringBuilder lead = new StringBuilder("  ");
      for (int i = 0; i < row.size() - 1; i++) {
        lead.append(row.get(i)).append(" ".repeat(widths[i] - row.get(i).length() + 2));
      }
      wrap(lead.toString(), row.get(row.size() - 1), out);
    }
  }

  private static void wrap(String lead, String text, PrintWriter out) {
    int room = Math.max(NARROWEST_WRAP, LINE - lead.length());
    String prefix = lead;
    int start = 0;
    int space;
    while (text.length() - start > room && (space = text.lastIndexOf(' ', start + room)) > start) {
      out.println(prefix + text.substring(start, space));
      prefix = " ".repeat(lead.length());
      start = space + 1;
    }
    out.println((prefix + text.substring(start)).stripTrailing());
  }
}
