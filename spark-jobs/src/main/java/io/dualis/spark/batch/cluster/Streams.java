package io.dualis.spark.batch.cluster;

import java.util.Iterator;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** Lets a partition be transformed as a stream. */
public final class Streams {
  private Streams() {}

  /** A stream that takes each element only when it is needed. */
  public static <T> Stream<T> of(Iterator<T> elements) {
    return StreamSupport.stream(
        Spliterators.spliteratorUnknownSize(elements, Spliterator.ORDERED), false);
  }
}
