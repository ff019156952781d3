package io.dualis.core.io;

import java.io.IOException;
import java.io.Writer;
import java.util.Map;
import java.util.StringJoiner;

/** Writes named tables as one JSON object, a row on each line, in constant memory. */
public final class JsonSheet {
  private final Writer out;
  private String tableStart = "{";
  private String rowStart = "";

  public JsonSheet(Writer out) {
    this.out = out;
  }

  /** Ends the table before, and starts this one. */
  public void open(String table) throws IOException {
    out.write(tableStart + "\"" + table + "\":[");
    tableStart = "\n],";
    rowStart = "\n";
  }

  /** Writes names and values in turn. Texts must need no escapes. */
  public void row(Object... fields) throws IOException {
    StringJoiner row = new StringJoiner(",", "{", "}");
    for (int name = 0; name < fields.length; name += 2) {
      Object value = fields[name + 1];
      row.add(
          "\"" + fields[name] + "\":" + (value instanceof String ? "\"" + value + "\"" : value));
    }
    write(row.toString());
  }

  /** Writes a row of any values that {@link Json} can write. */
  public void row(Map<String, ?> fields) throws IOException {
    write(Json.write(fields));
  }

  private void write(String row) throws IOException {
    out.write(rowStart + row);
    rowStart = ",\n";
  }

  /** Ends the last table, of which there is at least one. */
  public void end() throws IOException {
    out.write("\n]}\n");
  }
}
