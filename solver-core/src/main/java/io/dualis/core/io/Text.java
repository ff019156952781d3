package io.dualis.core.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Options;
import io.dualis.core.api.Wording;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/**
 * A file as characters, whatever its encoding and whether or not it is gzipped. A small file is
 * fetched once, and one that ends in its {@link #head} is decoded once; a large one is streamed
 * each time it is read.
 */
public final class Text {
  private static final int KEPT_BYTES = 1 << 22;
  private static final int HEAD_CHARS = 1 << 18;

  private final Source source;
  private final Charset charset;
  private final boolean assumed;
  private final String head;

  private Text(Source source, Charset charset, boolean assumed) throws IOException {
    this.source = source;
    this.charset = charset;
    this.assumed = assumed;
    StringBuilder start = new StringBuilder();
    char[] buffer = new char[1 << 12];
    try (Reader reader = decoded(source, charset)) {
      int count;
      while (start.length() < HEAD_CHARS && (count = reader.read(buffer)) >= 0) {
        start.append(buffer, 0, count);
      }
    }
    this.head = start.toString();
  }

  /** Opens a file, heeding {@link ReadOptions#ENCODING} unless the file marks its own. */
  public static Text of(Source file, Options options) {
    try {
      byte[] start;
      try (InputStream in = unzipped(file)) {
        start = in.readNBytes(KEPT_BYTES);
      }
      Optional<String> binary = Encoding.binaryKind(start);
      if (binary.isPresent()) {
        throw new BadInputException(Wording.printable(file.name()) + " " + binary.get());
      }
      Source source = start.length < KEPT_BYTES ? Source.of(file.name(), start) : file;
      Optional<Charset> known = Encoding.marked(start).or(() -> options.find(ReadOptions.ENCODING));
      return known.isPresent() ? new Text(source, known.get(), false) : unmarked(source);
    } catch (IOException e) {
      throw failure(file.name(), e);
    }
  }

  /** UTF-8 if all of it is, and otherwise in a code page. */
  private static Text unmarked(Source source) throws IOException {
    try {
      Text text = new Text(source, UTF_8, false);
      if (text.endsInHead() || isUtf8(source)) {
        return text;
      }
    } catch (CharacterCodingException e) {
      if (isUtf8(source)) {
        throw e; // It has text after a NUL, which no other encoding would mend.
      }
    }
    return new Text(source, codePage(source), true);
  }

  public String name() {
    return source.name();
  }

  /** The first 256 Ki characters or so, from which formats are recognised. */
  public String head() {
    return head;
  }

  /** Whether the head is all there is. */
  boolean endsInHead() {
    return head.length() < HEAD_CHARS;
  }

  /** The code page that was taken for a file which is not Unicode. */
  public Optional<Charset> assumedEncoding() {
    return assumed ? Optional.of(charset) : Optional.empty();
  }

  /** The lines and words, for a format's reader. */
  public Tokens tokens() {
    return new Tokens(this);
  }

  /** The characters, without a byte-order mark and without padding at the end. */
  public Reader reader() {
    try {
      return endsInHead() ? new StringReader(head) : decoded(source, charset);
    } catch (IOException e) {
      throw failure(name(), e);
    }
  }

  /** A fault of the whole file. */
  public BadInputException error(String fault) {
    return new BadInputException(Wording.printable(name()) + ": " + fault);
  }

  /** A fault on a line. */
  public BadInputException error(long line, String fault) {
    return new BadInputException(Wording.printable(name()) + ", line " + line + ": " + fault);
  }

  /**
   * What to throw when reading fails: bad input if the user must mend it, and otherwise an {@link
   * UncheckedIOException}, which is worth another attempt.
   */
  public static RuntimeException failure(String name, IOException cause) {
    String fault;
    if (cause instanceof NoSuchFileException || cause instanceof FileNotFoundException) {
      boolean denied = String.valueOf(cause.getMessage()).contains("Permission denied");
      fault = denied ? "permission to read it is denied" : "there is no such file or folder";
    } else if (cause instanceof AccessDeniedException) {
      fault = "permission to read it is denied";
    } else if (cause instanceof ZipException) {
      fault = "the gzip data is damaged or cut short; copy or compress the file again";
    } else if (cause instanceof CharacterCodingException) {
      fault = "it is cut short, or not text in one encoding; save it as UTF-8, or give --encoding";
    } else {
      return new UncheckedIOException(name + ": " + cause.getMessage(), cause);
    }
    return new BadInputException(Wording.printable(name) + ": " + fault, cause);
  }

  private static Charset codePage(Source source) throws IOException {
    try (Reader reader = new BufferedReader(new InputStreamReader(unzipped(source), UTF_8))) {
      OptionalLong stray = Encoding.strayLine(reader);
      if (stray.isPresent()) {
        throw new BadInputException(
            "%s, line %s: the file is UTF-8, but a character here is not; retype it, or give --encoding"
                .formatted(Wording.printable(source.name()), stray.getAsLong()));
      }
    }
    try (InputStream in = new BufferedInputStream(unzipped(source))) {
      return Encoding.codePage(in);
    }
  }

  private static boolean isUtf8(Source source) throws IOException {
    try (Reader reader = new InputStreamReader(unzipped(source), UTF_8.newDecoder())) {
      reader.transferTo(Writer.nullWriter());
      return true;
    } catch (CharacterCodingException e) {
      return false;
    }
  }

  private static Reader decoded(Source source, Charset charset) throws IOException {
    return new UnpaddedReader(new InputStreamReader(unzipped(source), charset.newDecoder()));
  }

  static InputStream unzipped(Source source) throws IOException {
    InputStream in = new BufferedInputStream(source.open());
    try {
      in.mark(2);
      boolean zipped = Encoding.isGzip(in.readNBytes(2));
      in.reset();
      return zipped ? gunzipped(in) : in;
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  /** Reports an early end as damage, to tell it from a broken connection. */
  private static InputStream gunzipped(InputStream in) throws IOException {
    try {
      return new GZIPInputStream(in, 1 << 16) {
        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
          try {
            return super.read(buffer, offset, length);
          } catch (EOFException e) {
            throw new ZipException(e.toString());
          }
        }
      };
    } catch (EOFException e) {
      throw new ZipException(e.toString());
    }
  }
}
