package io.dualis.spark.batch.cluster;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;

/** Leaves a value to Java's serializer even where Spark uses Kryo, which fails on records. */
@DefaultSerializer(JavaSerializer.class)
public record Parcel<T>(T value) implements Serializable {}
