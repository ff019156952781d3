package io.dualis.core.workflow;

import io.dualis.core.api.Options;
import io.dualis.core.api.TableSchema;
import io.dualis.core.io.InputTables;
import io.dualis.core.spi.Format;
import io.dualis.core.spi.Generator;
import io.dualis.core.spi.Illustrator;
import io.dualis.core.spi.Problem;
import io.dualis.core.workflow.format.WspTables;
import io.dualis.core.workflow.format.WspText;
import io.dualis.core.workflow.generate.WspGenerator;
import io.dualis.core.workflow.model.Workflow;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What every problem on workflows declares alike: its inputs. */
abstract class WorkflowProblem<S> implements Problem<Workflow, S> {
  @Override
  public final List<TableSchema> inputTables() {
    return WspTables.SCHEMAS;
  }

  @Override
  public final List<Format<Workflow>> formats() {
    return List.of(new WspText());
  }

  @Override
  public final Workflow read(InputTables tables, Options options) {
    return WspTables.read(tables);
  }

  @Override
  public final Map<String, Object> describe(Workflow workflow) {
    Map<String, Object> size = new LinkedHashMap<>();
    size.put("steps", workflow.steps().size());
    size.put("users", workflow.users().size());
    size.put("rules", workflow.rules().size());
    return size;
  }

  @Override
  public final boolean spreads() {
    return true;
  }

  @Override
  public Generator generator() {
    return new WspGenerator();
  }

  @Override
  public Illustrator<Workflow> illustrator() {
    return new WorkflowIllustrator();
  }
}
