package io.dualis.spark.batch.input;

import io.dualis.core.io.RawTable;
import io.dualis.spark.batch.plan.Digest;
import java.io.ByteArrayOutputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * A side table that lacks some or all of the grouping columns, and so is sent to every executor. A
 * group gets the rows that agree with it in the columns that the table does have.
 */
public final class SharedTable implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Shape shape;
  private final int[] keyParts;
  private final HashMap<String, byte[]> rows = new HashMap<>();
  private final HashMap<String, String> fingerprints = new HashMap<>();

  SharedTable(TableSource source, List<String> groupBy) {
    Shape whole = source.shape();
    groupBy.forEach(whole::refuseMisspelt);
    keyParts =
        IntStream.range(0, groupBy.size())
            .filter(i -> whole.position(groupBy.get(i)) >= 0)
            .toArray();
    int[] keyColumns = Arrays.stream(keyParts).map(i -> whole.position(groupBy.get(i))).toArray();
    shape = whole.select(whole.others(keyColumns));
    List<Row> chunks = new ArrayList<>(source.chunks(0, keyColumns).collect());
    chunks.sort(
        Comparator.<Row>comparingInt(chunk -> chunk.getInt(Chunks.FILE))
            .thenComparingLong(chunk -> chunk.getLong(Chunks.BLOCK))
            .thenComparingLong(chunk -> chunk.getLong(Chunks.POSITION)));
    HashMap<String, ByteArrayOutputStream> joined = new HashMap<>();
    for (Row chunk : chunks) {
      joined
          .computeIfAbsent(chunk.getString(Chunks.KEY), key -> new ByteArrayOutputStream())
          .writeBytes((byte[]) chunk.get(Chunks.ROWS));
    }
    joined.forEach((key, bytes) -> rows.put(key, bytes.toByteArray()));
    rows.forEach(
        (key, bytes) ->
            fingerprints.put(
                key,
                PackedRows.digest(bytes, new Digest().add(shape.fingerprint()))
                    .hex(Job.ID_DIGITS)));
  }

  /** Whether it has rows, and a group gets only some of them. */
  boolean isKeyed() {
    return keyParts.length > 0 && !rows.isEmpty();
  }

  RawTable rowsOf(List<@Nullable String> key) {
    return PackedRows.unpack(rows.getOrDefault(own(key), new byte[0]), shape);
  }

  String fingerprintOf(List<@Nullable String> key) {
    return fingerprints.getOrDefault(own(key), "");
  }

  private String own(List<@Nullable String> key) {
    List<@Nullable String> parts = new ArrayList<>();
    Arrays.stream(keyParts).forEach(part -> parts.add(key.get(part)));
    return Chunks.encodeKey(parts);
  }
}
