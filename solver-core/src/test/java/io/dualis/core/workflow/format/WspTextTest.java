package io.dualis.core.workflow.format;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Options;
import io.dualis.core.io.Source;
import io.dualis.core.run.InstanceReader;
import io.dualis.core.workflow.WspProblem;
import io.dualis.core.workflow.model.Workflow;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WspTextTest {
  private static final String FILE =
      """
      #Steps: 3
      #Users: 3
      #Constraints: 8
      Authorisations u1 s1 s3
      Authorisations u2
      Separation-of-duty s1 s2
      Binding-of-duty s1 s3
      At-most-k 2 s1 s2 s3
      At-least-k 2 s2 s3
      One-team  s1 s2 (u1 u3) (u2)
      User-capacity u3 1
      """;

  @Test
  void authorisesUnlistedUserForEverythingAndEmptyLineForNothing() {
    Workflow workflow = read(FILE.getBytes(UTF_8));
    assertThat(workflow.authorised(0).stream()).containsExactly(0, 2);
    assertThat(workflow.authorised(1).stream()).containsExactly(2);
  }

  @Test
  void readsEveryKindOfLine() {
    Workflow workflow = read(FILE.getBytes(UTF_8));
    assertThat(workflow.rules())
        .map(Object::toString)
        .containsExactly(
            "separation (s1, s2)",
            "binding (s1, s3)",
            "at-most 2 (s1, s2, s3)",
            "at-least 2 (s2, s3)",
            "one-team (s1, s2)");
    assertThat(workflow.rules().get(4).teams()).containsExactly(List.of("u1", "u3"), List.of("u2"));
    assertThat(workflow.capacity(2)).isEqualTo(1);
  }

  @Test
  void readsTheFileHoweverItWasSaved() {
    List<byte[]> forms =
        List.of(
            FILE.toUpperCase(Locale.ROOT).getBytes(UTF_8),
            FILE.toLowerCase(Locale.ROOT).replace("\n", "\r\n").getBytes(UTF_16),
            ("\uFEFF" + FILE.replace("\n", " \r\r").replace(' ', '\t')).getBytes(UTF_8),
            ("# A remark\n" + FILE.replace(": ", ":").replace("isat", "izat")).getBytes(UTF_8),
            ("Purchase orders\n\n" + FILE).getBytes(UTF_8),
            FILE.replace(") (", ")(").strip().getBytes(UTF_8));
    for (byte[] form : forms) {
      assertThat(contents(read(form))).isEqualTo(contents(read(FILE.getBytes(UTF_8))));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          Separation-of-duty s1 s4      | 's4' is not a step; the header declares 3 steps
          Separation-of-duty s1 u2      | 'u2' is not a step
          Separation-of-duty s0 s1      | 's0' is not a step
          Binding-of-duty s1 s9999999999999999999999 | is not a step
          Separation-of-duty s1         | separation names 1 step; give it at least 2
          Binding-of-duty s2 S2         | names the step 's2' twice
          Seperation-of-duty s1 s2      | did you mean 'Separation-of-duty'?
          Authorisations u4 s1          | 'u4' is not a user
          Authorisations                | the line ends where the user should be
          At-most-k s1 s2               | the limit is 's1'
          At-most-k 0 s1 s2             | the limit is '0'
          At-least-k 2                  | names 0 steps
          One-team s1 s2                | one-team has no teams
          One-team s1 (u1) (u2 u3       | '(u2 u3' is not a team
          One-team s1 (u1) u2 (u3)      | 'u2 (u3)' is not a team
          User-capacity u1 -1           | the capacity is '-1'
          User-capacity u1 2 u2         | 'u2' follows the capacity
          "#Steps: 4"                   | #Steps is given twice
          at most 2 1 2                 | stands where scope should be
          """)
  void refusesMalformedLineByNumberAndValue(String line, String fault) {
    assertRefused("#Steps: 3\n#Users: 3\n#Constraints: 1\n" + line + "\n", "line 4: ", fault);
  }

  @Test
  void refusesFileThatIsCutShort() {
    assertRefused(FILE.substring(0, FILE.indexOf("At-most")), "line 7: ", "is it cut short?");
    assertRefused("#Steps: 3\n#Users: 3\n", "line 2: ", "#Constraints: is missing");
    assertRefused("#Steps: 3\n#Users: 3\n#Constraints: 2000000000\n", "line 3: ", "cut short");
  }

  @Test
  void refusesHeadersThatAreMissingOrBeyondTheLimits() {
    assertRefused("#Steps: 3\nAuthorisations u1\n", "line 2: ", "#Users: is missing");
    assertRefused("#Steps: many\n", "line 1: ", "#Steps is 'many'");
    assertRefused("#Steps: 3\n#Users: 2000000000\n#Constraints: 0\n", "line 2: ", "too large");
  }

  private static void assertRefused(String file, String place, String fault) {
    assertThatThrownBy(() -> read(file.getBytes(UTF_8)))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("case.txt, " + place)
        .hasMessageContaining(fault);
  }

  private static Workflow read(byte[] file) {
    return InstanceReader.read(new WspProblem(), Source.of("case.txt", file), Options.none())
        .instance();
  }

  /** All that a workflow holds, in a form that can be compared. */
  static List<Object> contents(Workflow workflow) {
    return List.of(
        workflow.steps(),
        workflow.users(),
        IntStream.range(0, workflow.steps().size()).mapToObj(workflow::authorised).toList(),
        IntStream.range(0, workflow.users().size()).mapToObj(workflow::capacity).toList(),
        workflow.rules().stream().map(rule -> rule + " " + rule.teams()).toList());
  }
}
