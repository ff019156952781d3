package io.dualis.core.run;

import io.dualis.core.api.Proof;
import io.dualis.core.api.Result;
import io.dualis.core.io.Json;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A result as it is stored.
 *
 * @param extras the fields that a command adds, and in a document that was read, {@code gap}
 */
public record ResultDocument(Result result, Map<String, @Nullable Object> extras) {
  /** The version of the documents that are written. Every earlier one must stay readable. */
  public static final long FORMAT_VERSION = 1;

  private static final String SIDE_TABLES = "sideTables";

  public static ResultDocument of(Result result) {
    return new ResultDocument(result, Map.of());
  }

  /** This document with the names of its side tables' files, by table. */
  public ResultDocument withSideTables(Map<String, String> files) {
    if (files.isEmpty()) {
      return this;
    }
    Map<String, @Nullable Object> all = new LinkedHashMap<>(extras);
    all.put(SIDE_TABLES, new TreeMap<>(files));
    return new ResultDocument(result, all);
  }

  /** The files of the side tables, as the user named them. */
  public Map<String, String> sideTables() {
    Map<String, String> files = new TreeMap<>();
    if (extras.get(SIDE_TABLES) instanceof Map<?, ?> named) {
      named.forEach((table, file) -> files.put(String.valueOf(table), String.valueOf(file)));
    }
    return files;
  }

  /** The document on one line. The tables come last, so that a reader can stop before them. */
  public String toJson() {
    Map<String, @Nullable Object> fields = summary();
    fields.put("solution", result.solution());
    fields.put("certificate", result.certificate());
    return Json.write(fields);
  }

  /** Every field but the tables. */
  public Map<String, @Nullable Object> summary() {
    Proof proof = result.proof();
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    fields.put("formatVersion", FORMAT_VERSION);
    fields.put("instance", result.instance());
    fields.put("problem", result.problem());
    fields.put("algorithm", result.algorithm());
    fields.put("options", result.options().asMap());
    fields.put("status", result.status().label());
    fields.put("objective", result.objective());
    fields.put("bound", result.bound());
    fields.put("gap", result.gap());
    fields.put("proof", proof == null ? null : proof.label());
    fields.put("guarantee", result.guarantee());
    fields.put("verified", result.verified());
    fields.put("seconds", Math.rint(result.seconds() * 1e6) / 1e6);
    fields.put("message", result.message());
    fields.put("metrics", result.metrics());
    fields.putAll(extras);
    return fields;
  }
}
