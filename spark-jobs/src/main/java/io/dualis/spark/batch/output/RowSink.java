package io.dualis.spark.batch.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.dualis.core.io.CsvRows;
import io.dualis.core.io.Json;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/** One file of a flat table. Closing it closes its stream. */
interface RowSink extends Closeable {
  void write(List<@Nullable Object> row) throws IOException;

  static RowSink open(OutFormat format, OutputStream out, List<Field> fields, Configuration hadoop)
      throws IOException {
    List<String> names = fields.stream().map(Field::name).toList();
    return switch (format) {
      case JSON -> new JsonLines(out, names);
      case CSV -> new Csv(new CsvRows(out, names));
      case PARQUET -> new ParquetSink(out, fields, hadoop);
    };
  }

  /** An object a line. */
  record JsonLines(OutputStream out, List<String> names) implements RowSink {
    @Override
    public void write(List<@Nullable Object> row) throws IOException {
      Map<String, @Nullable Object> object = new LinkedHashMap<>();
      for (int i = 0; i < names.size(); i++) {
        object.put(names.get(i), row.get(i));
      }
      out.write(Json.write(object).getBytes(UTF_8));
      out.write('\n');
    }

    @Override
    public void close() throws IOException {
      out.close();
    }
  }

  /** A header, and a record a row. */
  record Csv(CsvRows rows) implements RowSink {
    @Override
    public void write(List<@Nullable Object> row) {
      rows.write(row);
    }

    @Override
    public void close() throws IOException {
      rows.close();
    }
  }
}
