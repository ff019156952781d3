package io.dualis.spark.manual;

import static io.dualis.spark.testing.Shell.dualis;
import static org.assertj.core.api.Assertions.assertThat;

import io.dualis.core.api.Option;
import io.dualis.core.catalogue.Catalogue;
import io.dualis.core.run.RunOptions;
import io.dualis.core.spi.Problem;
import io.dualis.spark.testing.LocalSpark;
import io.dualis.spark.testing.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Does what the manual shows, with {@code out/} in a folder of its own for each page. */
class ManualTest {
  private static final String LAUNCHER = "submit/dualis ";

  @TempDir Path folder;

  static List<ManualPage> pages() throws IOException {
    return ManualPage.all();
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("pages")
  void itsCommandsAndItsJavaRun(ManualPage page) throws Exception {
    LocalSpark.session();
    for (String line : String.join("", page.blocks("sh")).lines().toList()) {
      // The build is what runs this test.
      if (!line.equals("mvn verify")) {
        assertThat(line).startsWith(LAUNCHER).doesNotContain("'", "\"", ">", "|", "$", "#");
        Shell shell =
            dualis(
                Stream.of(line.substring(LAUNCHER.length()).split(" ")).map(this::word).toArray());
        assertThat(shell.code()).as(line + "\n" + shell).isZero();
      }
    }
    if (!page.blocks("java").isEmpty()) {
      Snippets.run(
          rooted(String.join("", page.blocks("java"))),
          Files.createDirectory(folder.resolve("java")));
    }
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("pages")
  void itsLinksLeadSomewhere(ManualPage page) throws IOException {
    for (MatchResult link :
        Pattern.compile("]\\((?!https?:)([^)#]*)(?:#([^)]+))?\\)")
            .matcher(page.prose())
            .results()
            .toList()) {
      Path target =
          link.group(1).isEmpty() ? page.file() : page.file().resolveSibling(link.group(1));
      assertThat(target).exists();
      if (link.group(2) != null) {
        assertThat(
                new ManualPage(target)
                    .prose()
                    .lines()
                    .filter(line -> line.startsWith("#"))
                    .map(ManualTest::anchor))
            .as(link.group())
            .contains(link.group(2));
      }
    }
  }

  @Test
  void everyProblemHasAWorkedExampleAndEveryAlgorithmAndOptionIsNamed() throws IOException {
    StringBuilder commands = new StringBuilder();
    StringBuilder text = new StringBuilder();
    for (ManualPage page : pages()) {
      page.blocks("sh").forEach(commands::append);
      text.append(page.text());
    }
    List<String> missing = new ArrayList<>();
    for (Problem<?, ?> problem : Catalogue.problems()) {
      Stream.of("solve " + problem.name() + " examples/")
          .filter(example -> commands.indexOf(example) < 0)
          .forEach(missing::add);
      Stream.concat(
              problem.algorithms().stream().map(algorithm -> "`" + algorithm.name() + "`"),
              RunOptions.of(problem).stream().map(Option::toString))
          .filter(name -> text.indexOf(name) < 0)
          .forEach(missing::add);
    }
    assertThat(missing).isEmpty();
  }

  private Object word(String word) {
    String rooted = rooted(word);
    return rooted.equals(word) ? word : Path.of(rooted);
  }

  private String rooted(String text) {
    return text.replaceAll("(?<![\\w/])examples/", Matcher.quoteReplacement(Shell.EXAMPLES + "/"))
        .replaceAll("(?<![\\w/-])out/", Matcher.quoteReplacement(folder + "/out/"));
  }

  private static String anchor(String heading) {
    return heading
        .replaceFirst("^#+ ", "")
        .toLowerCase(Locale.ROOT)
        .replaceAll("[^\\p{L}\\d _-]", "")
        .replace(' ', '-');
  }
}
