package io.dualis.core.io;

import io.dualis.core.api.Column;
import io.dualis.core.api.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * What a reader left of its tables. A default must not replace the user's numbers in silence, so a
 * column that is probably an absent one is refused, and one that possibly is gets a warning.
 */
public final class UnreadColumns {
  /** The metric that holds the warning. */
  public static final String WARNING = "warning";

  /** Shorter names are too like other words to be suggested for a misspelling. */
  private static final int SHORTEST_SUGGESTED = 5;

  private static final Pattern WORD_BREAK = Pattern.compile("[^\\p{L}]+|(?<=\\p{Ll})(?=\\p{Lu})");

  private final List<String> names = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  /** Each column as {@code table.column}. */
  public List<String> names() {
    return names;
  }

  /** Names the numbers that were not read where a default stood in, if there are any. */
  public Optional<String> warning() {
    return warnings.isEmpty() ? Optional.empty() : Optional.of(String.join("; ", warnings));
  }

  void add(String tableName, InputTable table) {
    int[] unread = table.unreadColumns();
    if (unread.length == 0) {
      return;
    }
    List<Column> absent = table.absentColumns();
    List<String> spellable =
        absent.stream().map(Column::name).filter(n -> n.length() >= SHORTEST_SUGGESTED).toList();
    List<String> defaulted =
        absent.stream().filter(c -> c.type() == Column.Type.NUMBER).map(Column::name).toList();
    List<String> numeric = new ArrayList<>();
    for (int column : unread) {
      String name = table.header().get(column);
      Optional<String> meant = Wording.closest(name, spellable);
      if (!defaulted.isEmpty() && !hasWord(name, "id") && table.isNumeric(column)) {
        numeric.add(Wording.quote(name));
        meant = meant.or(() -> defaulted.stream().filter(word -> hasWord(name, word)).findFirst());
      }
      if (meant.isPresent()) {
        throw table.error(
            "the column %s is unknown; did you mean %s? Rename it, or remove it"
                .formatted(Wording.quote(name), Wording.quote(meant.get())));
      }
      names.add(tableName + "." + name);
    }
    if (!numeric.isEmpty()) {
      warnings.add(
          "the table %s has no %s, and its numbers in %s were not read"
              .formatted(tableName, String.join(" or ", defaulted), Wording.list(numeric)));
    }
  }

  private static boolean hasWord(String name, String word) {
    return WORD_BREAK.splitAsStream(name).anyMatch(word::equalsIgnoreCase);
  }
}
