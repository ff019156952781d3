package io.dualis.spark.batch.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.dualis.core.api.BadInputException;
import io.dualis.core.io.RawTable;
import io.dualis.spark.batch.plan.Digest;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;

/**
 * Rows as bytes, which join by concatenation. A row is its origin, its line, its number of cells,
 * and each cell's length and UTF-8; numbers take seven bits a byte. A count of zero stands for a
 * row that did not fit its table, and is followed by the message.
 */
final class PackedRows {
  private final byte[] bytes;
  private int at;

  private PackedRows(byte[] bytes) {
    this.bytes = bytes;
  }

  static void addRow(ByteArrayOutputStream out, int origin, long line, List<String> cells) {
    writeNumber(out, origin);
    writeNumber(out, line);
    writeNumber(out, cells.size() + 1L);
    cells.forEach(cell -> writeText(out, cell));
  }

  static void addFault(ByteArrayOutputStream out, String message) {
    out.writeBytes(new byte[3]);
    writeText(out, message);
  }

  static RawTable unpack(byte[] bytes, Shape shape) {
    RawTable table = shape.emptyTable();
    PackedRows in = new PackedRows(bytes);
    List<String> cells = new ArrayList<>();
    while (in.at < bytes.length) {
      table.continueIn(shape.origins().get((int) in.readNumber()));
      long line = in.readNumber();
      long count = in.readNumber();
      if (count == 0) {
        throw new BadInputException(in.readText());
      }
      cells.clear();
      for (long i = 1; i < count; i++) {
        cells.add(in.readText());
      }
      table.addRow(line, cells);
    }
    if (shape.sparse()) {
      table.dropEmptyColumns();
    }
    return table;
  }

  /** Adds the cells, but not their lines, which shift when other groups change. */
  static Digest digest(byte[] bytes, Digest digest) {
    PackedRows in = new PackedRows(bytes);
    while (in.at < bytes.length) {
      in.readNumber();
      in.readNumber();
      int start = in.at;
      long count = in.readNumber();
      for (long texts = count == 0 ? 1 : count - 1; texts > 0; texts--) {
        int length = (int) in.readNumber();
        in.at += length;
      }
      digest.add(bytes, start, in.at - start);
    }
    return digest;
  }

  private static void writeText(ByteArrayOutputStream out, String text) {
    byte[] encoded = text.getBytes(UTF_8);
    writeNumber(out, encoded.length);
    out.writeBytes(encoded);
  }

  private static void writeNumber(ByteArrayOutputStream out, long number) {
    long rest = number;
    for (; rest >= 0x80; rest >>>= 7) {
      out.write((int) (rest | 0x80));
    }
    out.write((int) rest);
  }

  private String readText() {
    int length = (int) readNumber();
    at += length;
    return new String(bytes, at - length, length, UTF_8);
  }

  private long readNumber() {
    long number = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = bytes[at++];
      number |= (long) (next & 0x7F) << shift;
      if (next >= 0) {
        return number;
      }
    }
  }
}
