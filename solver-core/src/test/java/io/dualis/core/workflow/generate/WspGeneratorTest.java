package io.dualis.core.workflow.generate;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Options;
import io.dualis.core.io.Source;
import io.dualis.core.run.InstanceReader;
import io.dualis.core.workflow.WspProblem;
import io.dualis.core.workflow.model.Rule;
import io.dualis.core.workflow.model.Workflow;
import java.io.IOException;
import java.io.StringWriter;
import java.util.Map;
import org.junit.jupiter.api.Test;

class WspGeneratorTest {
  @Test
  void writesTheFamilyThatWasAskedFor() throws IOException {
    Workflow workflow = read(write(Options.none().with("family", "threshold"), 1));
    assertThat(workflow.steps()).hasSize(45);
    assertThat(workflow.users()).hasSize(450);
    assertThat(workflow.rules().stream().collect(groupingBy(Rule::type, counting())))
        .isEqualTo(
            Map.of(Rule.Type.SEPARATION, 95L, Rule.Type.AT_MOST, 45L, Rule.Type.AT_LEAST, 45L));
  }

  @Test
  void dependsOnTheSeedAlone() throws IOException {
    assertThat(write(Options.none(), 1))
        .isEqualTo(write(Options.none(), 1))
        .isNotEqualTo(write(Options.none(), 2));
  }

  @Test
  void shrinksEveryFamilyToAnyNumberOfSteps() throws IOException {
    for (WspGenerator.Family family : WspGenerator.Family.values()) {
      for (int steps = 1; steps < 8; steps++) {
        Options options =
            Options.none().with(WspGenerator.FAMILY, family).with(WspGenerator.STEPS, steps);
        assertThat(read(write(options, 1)).steps()).hasSize(steps);
      }
    }
  }

  @Test
  void refusesMoreSeparationsThanPairs() {
    assertThatThrownBy(() -> write(Options.of(Map.of("steps", "4", "separations", "7")), 1))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("--separations is 7 but can be at most 6");
  }

  private static String write(Options options, long seed) throws IOException {
    StringWriter text = new StringWriter();
    new WspGenerator().write(options, seed, text);
    return text.toString();
  }

  private static Workflow read(String text) {
    Source file = Source.of("generated.txt", text.getBytes(UTF_8));
    return InstanceReader.read(new WspProblem(), file, Options.none()).instance();
  }
}
