package io.dualis.spark.batch.plan;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** A SHA-256 fingerprint of a sequence of parts, from which runs get their ids. */
public final class Digest {
  private final MessageDigest sha;

  public Digest() {
    try {
      sha = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform has SHA-256", e);
    }
  }

  public Digest add(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    return add(bytes, 0, bytes.length);
  }

  public Digest add(byte[] bytes, int offset, int length) {
    sha.update(bytes, offset, length);
    end(length);
    return this;
  }

  /** Adds all that a stream holds, and returns its length. */
  public long add(InputStream in) throws IOException {
    long length = in.transferTo(new DigestOutputStream(OutputStream.nullOutputStream(), sha));
    end(length);
    return length;
  }

  /** Ends the sequence, giving this many hexadecimal digits. */
  public String hex(int digits) {
    return HexFormat.of().formatHex(sha.digest(), 0, digits / 2);
  }

  /** Each part is followed by its length, so that no two sequences run together alike. */
  private void end(long length) {
    for (int shift = 0; shift < Long.SIZE; shift += Byte.SIZE) {
      sha.update((byte) (length >>> shift));
    }
  }
}
