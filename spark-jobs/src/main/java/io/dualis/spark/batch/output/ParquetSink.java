package io.dualis.spark.batch.output;

import static org.apache.parquet.schema.LogicalTypeAnnotation.stringType;
import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.BINARY;
import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.BOOLEAN;
import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.DOUBLE;

import io.dualis.core.api.Option;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.hadoop.util.HadoopStreams;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.jspecify.annotations.Nullable;

/** Writes Parquet without a SQL session, so that all of a batch's tables come from one pass. */
final class ParquetSink implements RowSink {
  /** A task has a file open for each table, and each holds a row group in memory. */
  private static final long ROW_GROUP_BYTES = 16 << 20;

  private final MessageType schema;
  private final List<Field> fields;
  private final ParquetWriter<Group> writer;

  ParquetSink(OutputStream out, List<Field> fields, Configuration hadoop) throws IOException {
    this.fields = fields;
    schema = new MessageType("row", fields.stream().map(ParquetSink::type).toList());
    writer =
        ExampleParquetWriter.builder(new OpenFile(out))
            .withConf(new Configuration(hadoop))
            .withType(schema)
            .withCompressionCodec(CompressionCodecName.SNAPPY)
            .withRowGroupSize(ROW_GROUP_BYTES)
            .build();
  }

  @Override
  public void write(List<@Nullable Object> row) throws IOException {
    Group record = new SimpleGroup(schema);
    for (int i = 0; i < fields.size(); i++) {
      Object cell = row.get(i);
      if (cell instanceof List<?> items) {
        Group list = record.addGroup(i);
        items.forEach(item -> add(list.addGroup(0), 0, item));
      } else if (cell instanceof Map<?, ?> entries) {
        Group map = record.addGroup(i);
        entries.forEach(
            (k, v) -> map.addGroup(0).append("key", (String) k).append("value", Option.spell(v)));
      } else if (cell != null) {
        add(record, i, cell);
      }
    }
    writer.write(record);
  }

  @Override
  public void close() throws IOException {
    writer.close();
  }

  private static void add(Group group, int field, Object value) {
    if (value instanceof Number number) {
      group.add(field, number.doubleValue());
    } else if (value instanceof Boolean flag) {
      group.add(field, flag);
    } else {
      group.add(field, value.toString());
    }
  }

  private static Type type(Field field) {
    String name = field.name();
    return switch (field.kind()) {
      case TEXT -> Types.optional(BINARY).as(stringType()).named(name);
      case NUMBER -> Types.optional(DOUBLE).named(name);
      case FLAG -> Types.optional(BOOLEAN).named(name);
      case TEXTS -> Types.optionalList().requiredElement(BINARY).as(stringType()).named(name);
      case NUMBERS -> Types.optionalList().requiredElement(DOUBLE).named(name);
      case MAP ->
          Types.optionalMap()
              .key(BINARY)
              .as(stringType())
              .requiredValue(BINARY)
              .as(stringType())
              .named(name);
    };
  }

  private record OpenFile(OutputStream out) implements OutputFile {
    @Override
    public PositionOutputStream create(long blockSize) {
      return HadoopStreams.wrap(new FSDataOutputStream(out, null));
    }

    @Override
    public PositionOutputStream createOrOverwrite(long blockSize) {
      return create(blockSize);
    }

    @Override
    public boolean supportsBlockSize() {
      return false;
    }

    @Override
    public long defaultBlockSize() {
      return 0;
    }
  }
}
