package io.dualis.spark.batch.cluster;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;

/** A serializable value that is sent to each executor once, whichever serializer Spark uses. */
public final class Shipped<T> implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Kryo cannot take records apart, so it is told to leave the value to Java. */
  @DefaultSerializer(JavaSerializer.class)
  private record Parcel<T>(T value) implements Serializable {}

  private final Broadcast<Parcel<T>> broadcast;

  Shipped(JavaSparkContext context, T value) {
    broadcast = context.broadcast(new Parcel<>(value));
  }

  public T get() {
    return broadcast.value().value();
  }
}
