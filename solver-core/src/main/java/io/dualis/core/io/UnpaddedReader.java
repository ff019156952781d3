package io.dualis.core.io;

import java.io.IOException;
import java.io.Reader;
import java.nio.charset.MalformedInputException;

/**
 * Drops byte-order marks, which joined files also have in the middle, and the NULs or Ctrl-Z that
 * pad the end of old files. Text after a NUL means that the file is not text.
 */
final class UnpaddedReader extends Reader {
  private static final char BYTE_ORDER_MARK = 0xFEFF;
  private static final char CONTROL_Z = 0x1A;

  private final Reader in;
  private boolean padding;

  UnpaddedReader(Reader in) {
    this.in = in;
  }

  @Override
  public int read(char[] buffer, int offset, int length) throws IOException {
    int kept = 0;
    while (kept == 0 && length > 0) {
      int count = in.read(buffer, offset, length);
      if (count < 0) {
        return -1;
      }
      for (int i = offset; i < offset + count; i++) {
        char c = buffer[i];
        if (c == 0 || c == CONTROL_Z) {
          padding = true;
        } else if (padding && c > ' ') {
          throw new MalformedInputException(1);
        } else if (c != BYTE_ORDER_MARK) {
          buffer[offset + kept++] = c;
        }
      }
    }
    return kept;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
