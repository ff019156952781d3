package io.dualis.spark.batch.plan;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Options;
import io.dualis.core.api.Wording;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Lists of values for options, of which every combination is run. */
public final class Sweep {
  private static final int MOST_RUNS = 100_000;
  private static final String NUMBER = "(-?\\d{1,19}(?:\\.\\d{1,19})?)";
  private static final Pattern RANGE =
      Pattern.compile(NUMBER + "\\s*\\.\\.\\s*" + NUMBER + "(?:\\s*:\\s*" + NUMBER + ")?");

  private final Map<String, List<String>> values = new LinkedHashMap<>();

  /** Reads values such as {@code 5,10..20} or {@code 0.1..0.5:0.1}, by the name of their option. */
  public Sweep(Map<String, String> lists) {
    long runs = 1;
    for (Map.Entry<String, String> list : lists.entrySet()) {
      String option = list.getKey().replaceFirst("^--", "");
      List<String> expanded = new ArrayList<>();
      // Values that have commas of their own, as those of --columns do, stand between semicolons.
      for (String item : list.getValue().split(list.getValue().contains(";") ? ";" : ",", -1)) {
        expand(option, item.strip(), expanded);
      }
      values.put(option, expanded);
      runs *= expanded.size();
      requireFew(runs);
    }
  }

  Set<String> options() {
    return values.keySet();
  }

  /** The base with each combination of values for those options that apply. */
  List<Options> over(Options base, Predicate<String> applies) {
    List<Options> combinations = List.of(base);
    for (Map.Entry<String, List<String>> axis : values.entrySet()) {
      if (applies.test(axis.getKey())) {
        combinations =
            combinations.stream()
                .flatMap(some -> axis.getValue().stream().map(v -> some.with(axis.getKey(), v)))
                .toList();
      }
    }
    return combinations;
  }

  private static void expand(String option, String item, List<String> values) {
    Matcher range = RANGE.matcher(item);
    if (!range.matches()) {
      if (item.isEmpty() || item.contains("..")) {
        throw misspelt(option, item, "a value, or a range such as 10..20 or 10..100:10");
      }
      values.add(item);
      return;
    }
    BigDecimal first = new BigDecimal(range.group(1));
    BigDecimal last = new BigDecimal(range.group(2));
    BigDecimal step = range.group(3) == null ? BigDecimal.ONE : new BigDecimal(range.group(3));
    if (step.signum() <= 0 || first.compareTo(last) > 0) {
      throw misspelt(option, item, "a range that rises, by a step above 0");
    }
    if (range.group(3) == null && (first.scale() > 0 || last.scale() > 0)) {
      throw misspelt(option, item, "given a step, as in 0.1..0.5:0.1");
    }
    for (BigDecimal value = first; value.compareTo(last) <= 0; value = value.add(step)) {
      values.add(value.stripTrailingZeros().toPlainString());
      requireFew(values.size());
    }
  }

  private static void requireFew(long runs) {
    if (runs > MOST_RUNS) {
      throw new BadInputException(
          "--sweep makes more than " + MOST_RUNS + " runs of each instance; use fewer values");
    }
  }

  private static BadInputException misspelt(String option, String item, String expected) {
    return new BadInputException(
        "--sweep %s has %s, which must be %s"
            .formatted(Wording.printable(option), Wording.quote(item), expected));
  }
}
