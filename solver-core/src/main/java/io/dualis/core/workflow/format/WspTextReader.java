package io.dualis.core.workflow.format;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Wording;
import io.dualis.core.io.Tokens;
import io.dualis.core.workflow.model.Rule;
import io.dualis.core.workflow.model.Workflow;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads one file in the format of {@link WspText}. The steps and users that the headers declare are
 * created only once the whole file has been found sound.
 */
final class WspTextReader {
  private static final Pattern HEADER =
      Pattern.compile("#\\h*+(steps|users|constraints)\\h*+:(.*)", Pattern.CASE_INSENSITIVE);
  private static final Pattern TEAM = Pattern.compile("\\G[\\h,]*+\\(([^()]*+)\\)");
  private static final Pattern WORD = Pattern.compile("[^\\h,]++");
  private static final List<String> HEADERS = List.of("Steps", "Users", "Constraints");
  private static final List<String> KEYWORDS =
      List.of(
          "Authorisations",
          "Separation-of-duty",
          "Binding-of-duty",
          "At-most-k",
          "At-least-k",
          "One-team",
          "User-capacity");

  private final Tokens tokens;
  private final Map<String, Integer> headers = new HashMap<>();
  private final Map<Integer, BitSet> usersByStep = new HashMap<>();
  private final BitSet listedUsers = new BitSet();
  private final Map<String, Integer> capacities = new HashMap<>();
  private final List<Rule> rules = new ArrayList<>();
  private int steps;
  private int users;
  private long lines;

  /** Whether the authorisations are a matrix, which must have a row for each user. */
  private boolean matrix;

  WspTextReader(Tokens tokens) {
    this.tokens = tokens;
  }

  Workflow.Builder read() {
    boolean begun = false;
    while (tokens.hasMore()) {
      String word = tokens.next("a keyword");
      if (word.startsWith("#")) {
        readHeaderOrComment(word + " " + tokens.restOfLine());
      } else if (headers.isEmpty() && !isKeyword(word)) {
        tokens.restOfLine(); // A title above the headers.
      } else {
        if (!begun) {
          endHeaders();
          begun = true;
        }
        tokens.dropRemark();
        if (!readMatrixLine(word.toLowerCase(Locale.ROOT))) {
          readLine(word);
          lines++;
        }
      }
    }
    endHeaders();
    if (lines < header("Constraints")) {
      throw tokens.error(
          "the file ends after %s, but #Constraints is %s; is it cut short? If not, correct the header"
              .formatted(Wording.count(lines, "constraint"), header("Constraints")));
    }
    if (matrix && listedUsers.cardinality() < users) {
      throw tokens.error(
          "user "
              + (listedUsers.nextClearBit(0) + 1)
              + " has no row of authorisations; is the file cut short?");
    }
    return build();
  }

  private void readHeaderOrComment(String line) {
    Matcher header = HEADER.matcher(line);
    if (header.matches()) {
      String name = HEADERS.stream().filter(header.group(1)::equalsIgnoreCase).findAny().get();
      int least = name.equals("Steps") ? 1 : 0;
      int value = tokens.integer(header.group(2).strip(), "#" + name, least, Integer.MAX_VALUE);
      if (headers.put(name, value) != null) {
        throw tokens.error("#" + name + " is given twice; keep one workflow in a file");
      }
      steps = headers.getOrDefault("Steps", 0);
      users = headers.getOrDefault("Users", 0);
      try {
        Workflow.checkSize(steps, users);
      } catch (BadInputException e) {
        throw located(e);
      }
    }
  }

  private static boolean isKeyword(String word) {
    return Wording.closest(word, KEYWORDS).isPresent();
  }

  private void endHeaders() {
    HEADERS.forEach(this::header);
  }

  private int header(String name) {
    Integer value = headers.get(name);
    if (value == null) {
      throw tokens.error(
          "the header #%s: is missing; begin the file with #Steps:, #Users: and #Constraints:"
              .formatted(name));
    }
    return value;
  }

  /** Reads a section's title or a row of the matrix, neither of which #Constraints counts. */
  private boolean readMatrixLine(String keyword) {
    if (keyword.equals("user")) {
      int user =
          tokens.integer(tokens.nextOnLine("the user").replaceFirst(":$", ""), "the user", 1, users)
              - 1;
      if (listedUsers.get(user)) {
        throw tokens.error("user " + (user + 1) + " has a row already; keep one");
      }
      listedUsers.set(user);
      new MatrixDialect(tokens, steps).row().stream().forEach(step -> authorise(user, step));
    } else if (!keyword.matches("authori[sz]ations:|constraints:")) {
      return false;
    }
    matrix = true;
    return true;
  }

  private void authorise(int user, int step) {
    usersByStep.computeIfAbsent(step, unlisted -> new BitSet()).set(user);
  }

  private void readLine(String keyword) {
    switch (keyword.toLowerCase(Locale.ROOT)) {
      case "authorisations", "authorizations" -> readAuthorisations();
      case "separation-of-duty" -> {
        List<String> scope = stepIds(tokens.restOfLine());
        add(() -> Rule.separation(scope));
      }
      case "binding-of-duty" -> {
        List<String> scope = stepIds(tokens.restOfLine());
        add(() -> Rule.binding(scope));
      }
      case "at-most-k" -> {
        int limit = number("the limit", 1);
        List<String> scope = stepIds(tokens.restOfLine());
        add(() -> Rule.atMost(limit, scope));
      }
      case "at-least-k" -> {
        int limit = number("the limit", 1);
        List<String> scope = stepIds(tokens.restOfLine());
        add(() -> Rule.atLeast(limit, scope));
      }
      case "one-team" -> readTeams(tokens.restOfLine());
      case "user-capacity" -> readCapacity();
      case "sod", "bod", "at" ->
          add(new MatrixDialect(tokens, steps).rule(keyword.toLowerCase(Locale.ROOT)));
      default ->
          throw tokens.error(
              Wording.quote(keyword) + " is not a keyword; " + Wording.suggest(keyword, KEYWORDS));
    }
  }

  private void readAuthorisations() {
    int user = index(tokens.nextOnLine("the user"), "user", users);
    listedUsers.set(user);
    while (tokens.hasOnLine()) {
      authorise(user, index(tokens.next("a step"), "step", steps));
    }
  }

  private void readCapacity() {
    String user = userId(index(tokens.nextOnLine("the user"), "user", users));
    capacities.merge(user, number("the capacity", 0), Math::min);
    if (tokens.hasOnLine()) {
      throw tokens.error(
          Wording.quote(tokens.restOfLine()) + " follows the capacity; give one user on a line");
    }
  }

  private void readTeams(String line) {
    int end = line.indexOf('(') < 0 ? line.length() : line.indexOf('(');
    List<String> scope = stepIds(line.substring(0, end));
    List<List<String>> teams = new ArrayList<>();
    Matcher team = TEAM.matcher(line).region(end, line.length());
    while (team.find()) {
      teams.add(words(team.group(1)).stream().map(id -> userId(index(id, "user", users))).toList());
      end = team.end();
    }
    if (end < line.length()) {
      throw tokens.error(
          Wording.quote(line.substring(end).strip())
              + " is not a team; put each in brackets, as in (u1 u2) (u3)");
    }
    add(() -> Rule.oneTeam(scope, teams));
  }

  private List<String> stepIds(String text) {
    return words(text).stream().map(id -> stepId(index(id, "step", steps))).toList();
  }

  private static List<String> words(String text) {
    return WORD.matcher(text).results().map(word -> word.group()).toList();
  }

  /** The place, from 0, of an id such as s3 or U12, which starts with its kind's initial. */
  private int index(String id, String kind, int count) {
    char initial = kind.charAt(0);
    long number = Character.toLowerCase(id.charAt(0)) == initial ? 0 : -1;
    for (int i = 1; i < id.length() && number >= 0 && number <= count; i++) {
      char digit = id.charAt(i);
      number = digit >= '0' && digit <= '9' ? 10 * number + (digit - '0') : -1;
    }
    if (number < 1 || number > count) {
      throw tokens.error(
          "%s is not a %s; the header declares %s, named from %s1"
              .formatted(Wording.quote(id), kind, Wording.count(count, kind), initial));
    }
    return (int) number - 1;
  }

  private int number(String what, int least) {
    return tokens.integerOnLine(what, least, Integer.MAX_VALUE);
  }

  private void add(Supplier<Rule> rule) {
    try {
      rules.add(rule.get());
    } catch (BadInputException e) {
      throw located(e);
    }
  }

  private BadInputException located(BadInputException fault) {
    return tokens.error(String.valueOf(fault.getMessage()));
  }

  /** A user without an Authorisations line may perform every step. */
  private Workflow.Builder build() {
    Workflow.Builder workflow = Workflow.builder();
    for (int user = 0; user < users; user++) {
      workflow.user(userId(user));
    }
    BitSet unlisted = (BitSet) listedUsers.clone();
    unlisted.flip(0, users);
    for (int step = 0; step < steps; step++) {
      workflow.step(stepId(step)).authoriseAll(unlisted, step);
    }
    usersByStep.forEach((step, listed) -> workflow.authoriseAll(listed, step));
    capacities.forEach(workflow::capacity);
    rules.forEach(workflow::rule);
    return workflow;
  }

  private static String stepId(int step) {
    return "s" + (step + 1);
  }

  private static String userId(int user) {
    return "u" + (user + 1);
  }
}
