package io.dualis.spark.manual;

import io.dualis.spark.testing.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A page of the manual. */
record ManualPage(Path file) {
  private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w*)\\n(.*?)^```$");

  static List<ManualPage> all() throws IOException {
    try (Stream<Path> pages = Files.list(Shell.ROOT.resolve("docs"))) {
      return Stream.concat(
              Stream.of(Shell.ROOT.resolve("README.md")),
              pages.filter(page -> page.toString().endsWith(".md")).sorted())
          .map(ManualPage::new)
          .toList();
    }
  }

  /** The contents of its fenced blocks in a language. */
  List<String> blocks(String language) throws IOException {
    return BLOCK
        .matcher(text())
        .results()
        .filter(block -> block.group(1).equals(language))
        .map(block -> block.group(2))
        .toList();
  }

  /** Its text without those blocks. */
  String prose() throws IOException {
    return BLOCK.matcher(text()).replaceAll("");
  }

  String text() throws IOException {
    return Files.readString(file);
  }

  @Override
  public String toString() {
    return file.getFileName().toString();
  }
}
