package io.dualis.spark.batch.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.io.SerializedString;
import io.dualis.core.io.CsvRows;
import io.dualis.core.io.Json;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/** One file of a flat table. Closing it closes its stream. */
interface RowSink extends Closeable {
  void write(List<@Nullable Object> row) throws IOException;

  static RowSink open(OutFormat format, OutputStream out, List<Field> fields, Configuration hadoop)
      throws IOException {
    List<String> names = fields.stream().map(Field::name).toList();
    return switch (format) {
      case JSON -> JsonLines.on(out, names);
      case CSV -> new Csv(new CsvRows(out, names));
      case PARQUET -> new ParquetSink(out, fields, hadoop);
    };
  }

  /** An object a line. */
  record JsonLines(JsonGenerator out, List<SerializedString> names) implements RowSink {
    static JsonLines on(OutputStream out, List<String> names) throws IOException {
      return new JsonLines(
          Json.FACTORY
              .createGenerator(new OutputStreamWriter(out, UTF_8))
              .setRootValueSeparator(null),
          names.stream().map(SerializedString::new).toList());
    }

    @Override
    public void write(List<@Nullable Object> row) throws IOException {
      out.writeStartObject();
      for (int i = 0; i < names.size(); i++) {
        out.writeFieldName(names.get(i));
        Json.write(row.get(i), out);
      }
      out.writeEndObject();
      out.writeRaw('\n');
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
