package io.dualis.core.workflow.format;

import io.dualis.core.api.Options;
import io.dualis.core.io.InputTables;
import io.dualis.core.io.Text;
import io.dualis.core.io.Tokens;
import io.dualis.core.spi.Format;
import io.dualis.core.workflow.model.Workflow;
import java.util.regex.Pattern;

/** The text format of the field's benchmarks, which opens with {@code #Steps:}. */
public final class WspText implements Format<Workflow> {
  private static final Pattern HEADER =
      Pattern.compile(
          "^\\h*+#\\h*+(steps|users|constraints)\\h*+:",
          Pattern.CASE_INSENSITIVE | Pattern.MULTILINE);

  @Override
  public String name() {
    return "wsp";
  }

  @Override
  public String summary() {
    return "#Steps:, #Users: and #Constraints: headers, then an authorisation or rule on each line.";
  }

  @Override
  public boolean recognises(Text text) {
    return HEADER.matcher(text.head()).find();
  }

  @Override
  public Workflow read(Text text, InputTables sideTables, Options options) {
    try (Tokens tokens = text.tokens()) {
      return WspTables.extend(new WspTextReader(tokens).read(), sideTables);
    }
  }
}
