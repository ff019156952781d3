package io.dualis.spark.batch.output;

import io.dualis.core.api.Column;
import java.io.Serializable;

/** A column of a flat table, any of whose cells may be null. */
public record Field(String name, Kind kind) implements Serializable {
  /** What a cell holds. A map's values are written as text where the format has types. */
  public enum Kind {
    TEXT,
    NUMBER,
    FLAG,
    TEXTS,
    NUMBERS,
    MAP
  }

  public static Field of(Column column) {
    return new Field(column.name(), Kind.valueOf(column.type().name()));
  }
}
