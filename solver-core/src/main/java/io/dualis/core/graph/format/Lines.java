package io.dualis.core.graph.format;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Wording;
import io.dualis.core.io.RawTable;
import io.dualis.core.io.Text;
import io.dualis.core.io.Tokens;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/** The lines of a text as words, without its comments, and the checks of what a header declares. */
final class Lines implements AutoCloseable {
  private final Text text;
  private final Tokens tokens;
  private final String commentMarks;
  private final BiConsumer<Long, String> comments;
  private final List<String> words = new ArrayList<>();

  /** Opens a text in which a line that starts with one of these characters is a comment. */
  Lines(Text text, String commentMarks) {
    this(text, commentMarks, (line, word) -> {});
  }

  /** The same, telling of each comment's line and first word. */
  Lines(Text text, String commentMarks, BiConsumer<Long, String> comments) {
    this.comments = comments;
    this.text = text;
    this.tokens = text.tokens();
    this.commentMarks = commentMarks;
  }

  /** Moves to the next line that is no comment, even a blank one; false at the end. */
  boolean nextOrBlank() {
    while (tokens.nextLine()) {
      words.clear();
      while (tokens.hasOnLine()) {
        words.add(tokens.next("a word"));
      }
      if (words.isEmpty() || commentMarks.indexOf(words.get(0).charAt(0)) < 0) {
        return true;
      }
      comments.accept(number(), words.get(0));
    }
    words.clear();
    return false;
  }

  /** Moves to the next line with words; false at the end. */
  boolean next() {
    while (nextOrBlank()) {
      if (!words.isEmpty()) {
        return true;
      }
    }
    return false;
  }

  /** Moves to a line that must be there, and have from least to most words. */
  void expect(String what, int least, int most) {
    if (!next()) {
      throw error("the file ends where " + what + " should be; is it cut short?");
    }
    require(what, least, most);
  }

  /** Refuses the current line unless it has from least to most words. */
  void require(String what, int least, int most) {
    if (words.size() < least || words.size() > most) {
      throw misfit(what);
    }
  }

  BadInputException misfit(String what) {
    return error(Wording.quote(line().strip()) + " should be " + what);
  }

  /** The current line's words, until the next move. */
  List<String> words() {
    return words;
  }

  String line() {
    return tokens.line();
  }

  long number() {
    return tokens.lineNumber();
  }

  int integer(int place, String what, int least, int most) {
    return tokens.integer(words.get(place), what, least, most);
  }

  int count(int place, String what) {
    return integer(place, "the number of " + what, 0, Integer.MAX_VALUE);
  }

  /** A node's number from 1 to the declared count, in its one spelling. */
  String node(int place, int count) {
    return Integer.toString(integer(place, "a node", 1, count));
  }

  double value(String word, String what) {
    return tokens.number(word, what);
  }

  /** Refuses a file that has not as many items as it declares. */
  void requireCount(long found, long declared, String noun) {
    requireCount(text, found, declared, noun);
  }

  static void requireCount(Text text, long found, long declared, String noun) {
    if (found != declared) {
      throw text.error(
          "the header declares %s, but the file has %s; %s"
              .formatted(
                  Wording.count(declared, noun),
                  found,
                  found < declared ? "is it cut short?" : "correct the header"));
    }
  }

  /** Refuses a count of nodes that is far beyond what so many edges could touch. */
  void requireSeen(long nodes, long edges) {
    if (nodes > 2 * edges + GraphFormats.MOST_UNSEEN_NODES) {
      throw text.error(
          "the header declares %s nodes for %s, and at most %s may lie beyond two for each edge;"
                  .formatted(nodes, Wording.count(edges, "edge"), GraphFormats.MOST_UNSEEN_NODES)
              + " correct it, or list the nodes in a table");
    }
  }

  /** The declared nodes, numbered from 1 on each side, where a side is the prefix of its ids. */
  RawTable nodes(long edges, List<String> sides, int... counts) {
    requireSeen(IntStream.of(counts).limit(sides.size()).asLongStream().sum(), edges);
    RawTable nodes = GraphFile.table(text, List.of("id"));
    for (int side = 0; side < sides.size(); side++) {
      for (int node = 0; node < counts[side]; node++) {
        nodes.addRow(0, List.of(sides.get(side) + (node + 1)));
      }
    }
    return nodes;
  }

  BadInputException error(String fault) {
    return tokens.error(fault);
  }

  @Override
  public void close() {
    tokens.close();
  }
}
