package io.dualis.spark.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Seeded damage to files: cuts, stray bytes, lost or repeated stretches, and extreme values. */
public final class Mutants {
  private static final Pattern VALUE = Pattern.compile("[\\w.-]+");
  private static final List<String> STRAYS =
      List.of(
          "",
          "0",
          "-1",
          "1",
          "0.5",
          "2147483647",
          "2147483648",
          "9223372036854775807",
          "1e15",
          "1e99",
          "1e308",
          "1e999",
          "1e-320",
          "NaN",
          "null",
          "true",
          "x",
          "[]",
          "{}",
          "[[1]]",
          "\"\"",
          "\"",
          ",",
          "\n");

  private Mutants() {}

  public static byte[] of(byte[] whole, int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    String text = new String(whole, ISO_8859_1);
    int at = random.nextInt(text.length());
    int end = Math.min(text.length(), at + 1 + random.nextInt(40));
    String damaged =
        switch (seed % 10) {
          case 0, 1 -> text.substring(0, seed == 0 ? 0 : at);
          case 2 -> text.substring(0, at) + (char) random.nextInt(256) + text.substring(at + 1);
          case 3 -> text.substring(0, at) + text.substring(end);
          case 4 -> text.substring(0, end) + text.substring(at);
          default -> replaceValue(text, random);
        };
    return damaged.getBytes(ISO_8859_1);
  }

  /** Mostly leaves the syntax whole, so that the damage gets past the parser. */
  private static String replaceValue(String text, SplittableRandom random) {
    List<MatchResult> values =
        VALUE
            .matcher(text)
            .results()
            .filter(value -> !text.startsWith("\":", value.end()))
            .toList();
    MatchResult value = values.get(random.nextInt(values.size()));
    String other =
        random.nextInt(3) == 0
            ? values.get(random.nextInt(values.size())).group()
            : STRAYS.get(random.nextInt(STRAYS.size()));
    return text.substring(0, value.start()) + other + text.substring(value.end());
  }
}
