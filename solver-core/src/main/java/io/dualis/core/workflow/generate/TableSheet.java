package io.dualis.core.workflow.generate;

import io.dualis.core.io.Json;
import io.dualis.core.io.JsonSheet;
import io.dualis.core.workflow.model.Rule;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;

/** Writes the tables as one JSON file with a row on each line. */
final class TableSheet implements Sheet {
  private final JsonSheet json;
  private final Pricing pricing;

  TableSheet(Writer out, Pricing pricing) {
    this.json = new JsonSheet(out);
    this.pricing = pricing;
  }

  @Override
  public void begin(Shape shape) throws IOException {
    json.open("steps");
    for (int step = 0; step < shape.steps; step++) {
      json.row(Json.object("id", Sheet.stepId(step)));
    }
    json.open("users");
    List<Trait> traits = shape.needsAttributes() ? List.of(Trait.values()) : List.of();
    for (int user = 0; user < shape.users; user++) {
      Map<String, Object> row = Json.object("id", Sheet.userId(user));
      for (Trait trait : traits) {
        row.put(trait.label(), trait.of(user));
      }
      json.row(row);
    }
    json.open("authorisations");
  }

  @Override
  public void authorise(String user, List<String> steps) throws IOException {
    for (String step : steps) {
      Map<String, Object> row = Json.object("user", user);
      row.put("step", step);
      pricing.nextCost().ifPresent(cost -> row.put("cost", cost));
      json.row(row);
    }
  }

  @Override
  public void end(List<Rule> rules) throws IOException {
    json.open("constraints");
    for (Rule rule : rules) {
      Map<String, Object> row = fields(rule);
      pricing.nextPenalty().ifPresent(penalty -> row.put("penalty", penalty));
      json.row(row);
    }
    json.end();
  }

  private static Map<String, Object> fields(Rule rule) {
    Map<String, Object> row = Json.object("type", rule.type().label());
    row.put("steps", rule.steps());
    switch (rule.type()) {
      case SEPARATION, BINDING -> {}
      case AT_MOST, AT_LEAST -> row.put("limit", rule.limit());
      case STEPS_PER_USER -> {
        row.put("min", rule.min());
        row.put("max", rule.max());
      }
      case SOME_EQUAL, SOME_DIFFERENT -> row.put("others", rule.others());
      case SAME_CLASS, DIFFERENT_CLASS, SENIOR -> row.put("attribute", rule.attribute());
      case ONE_TEAM -> row.put("teams", rule.teams());
      case RELATION -> row.put("allowed", rule.allowed());
    }
    return row;
  }
}
