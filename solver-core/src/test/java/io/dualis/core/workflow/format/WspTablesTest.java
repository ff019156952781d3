package io.dualis.core.workflow.format;

import static io.dualis.core.workflow.format.WspTextTest.contents;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Options;
import io.dualis.core.io.Source;
import io.dualis.core.run.InstanceReader;
import io.dualis.core.workflow.WspProblem;
import io.dualis.core.workflow.model.Rule;
import io.dualis.core.workflow.model.Workflow;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WspTablesTest {
  private static final String AUTHORISATIONS = "user,step\nclerk,file\nclerk,pay\nboss,sign off\n";
  private static final Workflow EXPECTED =
      Workflow.builder()
          .authorise("clerk", "file", "pay")
          .authorise("boss", "sign off")
          .capacity("clerk", 2)
          .rule(Rule.separation(List.of("file", "sign off")))
          .rule(Rule.atMost(1, List.of("file", "pay")))
          .rule(Rule.oneTeam(List.of("pay"), List.of(List.of("clerk", "boss"), List.of("boss"))))
          .build();

  @Test
  void readsOneJsonFile() {
    String json =
        """
        {"constraints": [
           {"type": "separation", "steps": ["file", "sign off"]},
           {"type": "at-most", "steps": ["file", "pay"], "limit": 1},
           {"type": "one-team", "steps": ["pay"], "teams": [["clerk", "boss"], ["boss"]]}],
         "steps": ["file", "pay", "sign off"],
         "users": [{"id": "clerk", "capacity": 2}, {"id": "boss", "department": "sales"}],
         "authorizations": [
           {"user": "clerk", "step": "file"},
           {"user": "clerk", "step": "pay"},
           {"user": "boss", "step": "sign off"}]}
        """;
    assertThat(contents(read(json, Map.of()))).isEqualTo(contents(EXPECTED));
  }

  @Test
  void readsSideTablesUnderOtherSpellings() {
    String rules =
        """
        Type,Scope,Limit,Teams
        Separation of duty,file;sign off,,
        AT_MOST,"file, pay",1,
        one-team,pay,,(clerk boss) (boss)
        """;
    Workflow workflow =
        read(
            "Task;User\r\nfile;clerk\r\npay;clerk\r\nsign off;boss\r\npay;clerk\r\n",
            Map.of("constraints", rules, "users", "id,capacity\nclerk,2\nboss,\n"));
    assertThat(contents(workflow)).isEqualTo(contents(EXPECTED));
  }

  @Test
  void readsAllStepsOfOneUserFromOneRow() {
    String json =
        """
        [{"user": "clerk", "step": ["file", "pay"]}, {"user": "boss", "step": "sign off"}]
        """;
    List<Object> expected = contents(read(AUTHORISATIONS, Map.of()));
    assertThat(contents(read(json, Map.of()))).isEqualTo(expected);
    assertThat(contents(read("user,steps\nclerk,file;pay\nboss,sign off;\n", Map.of())))
        .isEqualTo(expected);
  }

  @Test
  void keepsListedStepThatNobodyIsAuthorisedFor() {
    Workflow workflow = read(AUTHORISATIONS, Map.of("steps", "id\naudit\nfile\npay\nsign off\n"));
    assertThat(workflow.steps()).startsWith("audit");
    assertThat(workflow.authorised(0).isEmpty()).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          seperation,file;pay,,,,      | did you mean 'separation'?
          senior,file;pay,,,,grade     | a column of the table users
          binding,file;pay,,,-5,       | penalty is '-5' but must be 0 or more
          binding,file;pay,,,,grade    | attribute is 'grade' but must be empty
          separation,file;pay,2,,,     | limit is '2' but must be empty
          at-most,file;pay,,,,         | at-most needs the field limit
          at-least,file;pay,1.5,,,     | limit is '1.5' but must be a whole number
          one-team,file;pay,,,,        | one-team needs the field teams
          one-team,file;pay,,clerc,,   | the user 'clerc' is unknown; did you mean 'clerk'?
          binding,file;audit,,,,       | the step 'audit' is unknown
          binding,file,,,,             | binding names 1 step
          """)
  void refusesMalformedRuleByLine(String row, String fault) {
    String rules = "type,steps,limit,teams,penalty,attribute\n" + row + "\n";
    assertRefused(AUTHORISATIONS, Map.of("constraints", rules), "constraints.csv, line 2", fault);
  }

  @Test
  void refusesIdsThatAreMissingFromTheirListOrRepeatedInIt() {
    assertRefused(AUTHORISATIONS, Map.of("users", "id\nclerk\n"), "line 4", "'boss'");
    assertRefused(AUTHORISATIONS, Map.of("steps", "id\nfile\n"), "line 3", "in the table steps");
    assertRefused(AUTHORISATIONS, Map.of("users", "id\nboss\nboss\n"), "line 3", "list it once");
  }

  @Test
  void refusesWhatWouldChangeTheAnswerIfIgnored() {
    assertRefused(
        AUTHORISATIONS,
        Map.of("users", "id,capacty\nclerk,1\nboss,1\n"),
        "users.csv",
        "did you mean 'capacity'?");
    assertRefused(
        AUTHORISATIONS,
        Map.of("done", "step,user\nfile,clerk\nfile,boss\n"),
        "line 3",
        "two users");
    assertRefused(
        AUTHORISATIONS, Map.of("roles", "user,role\nclerk,desk\n"), "input", "the table grants");
  }

  @Test
  void refusesWorkflowWithoutSteps() {
    assertRefused("{\"authorisations\": []}", Map.of(), "input", "no steps");
  }

  private static void assertRefused(
      String main, Map<String, String> sideTables, String place, String fault) {
    assertThatThrownBy(() -> read(main, sideTables))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(place, fault);
  }

  private static Workflow read(String main, Map<String, String> sideTables) {
    Map<String, Source> sources = new HashMap<>();
    sideTables.forEach(
        (name, text) -> sources.put(name, Source.of(name + ".csv", text.getBytes(UTF_8))));
    Source input = Source.of("input", main.getBytes(UTF_8));
    return InstanceReader.read(new WspProblem(), input, sources, Options.none()).instance();
  }
}
