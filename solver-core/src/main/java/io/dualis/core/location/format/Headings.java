package io.dualis.core.location.format;

import io.dualis.core.io.Cells;
import io.dualis.core.io.InputTable;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** What the words of a column's name say, where the name as a whole is no declared alias. */
final class Headings {
  static final Set<String> CLIENTS = Set.of("client", "customer", "cust");
  static final Set<String> SITES = Set.of("site", "facility", "warehouse", "depot", "candidate");

  /** The last word of a name such as {@code store_id} or {@code Zip Code}. */
  static final Set<String> IDS =
      Set.of(
          "id",
          "no",
          "nr",
          "number",
          "code",
          "key",
          "index",
          "idx",
          "zone",
          "node",
          "zip",
          "zipcode",
          "postcode",
          "plz",
          "fips",
          "geoid",
          "fid",
          "objectid");

  private static final Set<String> PLACES = Set.of("store", "shop", "location", "point", "row");
  private static final Pattern BREAK =
      Pattern.compile("[^\\p{L}\\p{N}]+|(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{L})(?=\\p{N})");
  private static final Pattern JOINED =
      Pattern.compile(
          "(client|customer|site|facility|warehouse|depot|store|from|to|origin|source|input|target"
              + "|dest|destination)(id)|([xyz])(coord|coordinate|pos)|(travel)(time)");

  /**
   * The groups of a batch share one header, and splitting it costs more than reading a small group.
   */
  private static final Map<String, List<String>> KNOWN = new ConcurrentHashMap<>();

  private static final int MOST_KNOWN = 4096;

  private Headings() {}

  /** The words of a name in lower case: {@code TargetID} is "target" and "id". */
  static List<String> words(String name) {
    if (KNOWN.size() > MOST_KNOWN) {
      KNOWN.clear();
    }
    return KNOWN.computeIfAbsent(name, Headings::split);
  }

  private static List<String> split(String name) {
    return Arrays.stream(BREAK.split(name))
        .map(word -> word.toLowerCase(Locale.ROOT))
        .map(word -> JOINED.matcher(word).matches() ? parted(word) : word)
        .flatMap(word -> Arrays.stream(word.split(" ")))
        .filter(word -> !word.isEmpty())
        .toList();
  }

  private static String parted(String word) {
    return JOINED.matcher(word).replaceFirst("$1$3$5 $2$4$6");
  }

  /** The columns whose words pass a test, which are none without a header. */
  static List<Integer> matching(InputTable table, Predicate<List<String>> test) {
    return IntStream.range(0, table.headed() ? table.width() : 0)
        .filter(column -> test.test(words(table.header().get(column))))
        .boxed()
        .toList();
  }

  /** Whether the column is named as ids are, and holds no fractions. */
  static boolean namesIds(InputTable table, int column) {
    if (!table.headed()) {
      return false;
    }
    String name = table.header().get(column);
    List<String> words = words(name);
    String key = Cells.key(name);
    boolean named =
        words.isEmpty()
            ? name.equals("#")
            : IDS.contains(words.get(words.size() - 1))
                || words.get(0).equals("id")
                || key.endsWith("nummer")
                || CLIENTS.contains(key)
                || SITES.contains(key)
                || PLACES.contains(key);
    return named && new Labels(table, column).possible();
  }
}
