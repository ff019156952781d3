package io.dualis.spark.batch.output;

import io.dualis.core.api.Result;
import io.dualis.core.catalogue.Catalogue;
import io.dualis.core.run.Reference;
import io.dualis.core.run.ResultDocument;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** The fields that a batch adds to a result document. */
public final class BatchFields {
  static final String RUN = "run";
  static final String GROUP = "group";
  static final String REFERENCE = "reference";
  static final String REFERENCE_KIND = "referenceKind";
  static final String EXCESS = "excess";
  static final String SAME_VERDICT = "sameVerdict";

  private BatchFields() {}

  /** A run's document. The key is empty unless the instance is a group. */
  public static ResultDocument document(
      Result result,
      String run,
      List<String> groupBy,
      List<@Nullable String> key,
      @Nullable Reference reference) {
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    fields.put(RUN, run);
    if (!key.isEmpty()) {
      Map<String, @Nullable String> group = new LinkedHashMap<>();
      for (int i = 0; i < key.size(); i++) {
        group.put(groupBy.get(i), key.get(i));
      }
      fields.put(GROUP, group);
    }
    if (reference != null) {
      fields.put(REFERENCE, reference.typedValue());
      fields.put(REFERENCE_KIND, reference.kind().isEmpty() ? null : reference.kind());
      if (result.objective() != null) {
        reference
            .excess(result, Catalogue.named(result.problem()).sense(result.options()))
            .ifPresent(excess -> fields.put(EXCESS, excess));
      }
      reference.agrees(result).ifPresent(same -> fields.put(SAME_VERDICT, same));
    }
    return new ResultDocument(result, fields);
  }

  /** A document's run id; empty if it has none. */
  public static String run(ResultDocument document) {
    return document.extras().get(RUN) instanceof String run ? run : "";
  }

  /** How much worse a document's objective is than its reference, if it has both. */
  public static OptionalDouble excess(ResultDocument document) {
    return document.extras().get(EXCESS) instanceof Number excess
        ? OptionalDouble.of(excess.doubleValue())
        : OptionalDouble.empty();
  }
}
