package io.dualis.core.figure;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.dualis.core.io.Json;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Writes features as they come, one a line, as the FeatureCollection of RFC 7946. */
public final class GeoJson implements AutoCloseable {
  /** How every file starts, by which a later export knows that it may replace the file. */
  public static final String OPENING = "{\"type\":\"FeatureCollection\",\"generator\":\"Dualis\",";

  private static final double HALF_TURN = 180;

  /** A place, in degrees. Any longitude is brought between -180 and 180. */
  public record Place(double latitude, double longitude) {
    public Place {
      longitude = Math.IEEEremainder(longitude, 2 * HALF_TURN);
    }

    List<Double> position() {
      return List.of(longitude, latitude);
    }
  }

  /** A shape, and what is said about it. */
  public record Feature(Map<String, Object> geometry, Map<String, Object> properties) {
    public static Feature point(Place place, Map<String, Object> properties) {
      return new Feature(shape("Point", place.position()), properties);
    }

    /** The shorter way between two places, cut in two where it crosses the antimeridian. */
    public static Feature line(Place from, Place to, Map<String, Object> properties) {
      double span = Math.abs(to.longitude - from.longitude);
      if (span <= HALF_TURN) {
        return new Feature(
            shape("LineString", List.of(from.position(), to.position())), properties);
      }
      double edge = Math.copySign(HALF_TURN, from.longitude);
      double share =
          span == 2 * HALF_TURN ? 0 : Math.abs(edge - from.longitude) / (2 * HALF_TURN - span);
      double latitude = from.latitude + share * (to.latitude - from.latitude);
      return new Feature(
          shape(
              "MultiLineString",
              List.of(
                  List.of(from.position(), List.of(edge, latitude)),
                  List.of(List.of(-edge, latitude), to.position()))),
          properties);
    }

    private static Map<String, Object> shape(String type, List<?> coordinates) {
      return Json.object("type", type, "coordinates", coordinates);
    }
  }

  private final Writer out;
  private long count;

  /** Takes over a stream. */
  public GeoJson(OutputStream stream) throws IOException {
    out = new BufferedWriter(new OutputStreamWriter(stream, UTF_8), 1 << 16);
    out.write(OPENING + "\"features\":[");
  }

  /** Writes features, each with some more properties, which never replace its own. */
  public void add(Stream<Feature> features, Map<String, ?> shared) {
    features.forEach(
        feature -> {
          Map<String, Object> properties = new LinkedHashMap<>(feature.properties);
          shared.forEach(properties::putIfAbsent);
          try {
            out.write(count++ == 0 ? "\n" : ",\n");
            out.write(
                Json.write(
                    Json.object(
                        "type",
                        "Feature",
                        "geometry",
                        feature.geometry,
                        "properties",
                        properties)));
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }

  /** The number of features so far. */
  public long count() {
    return count;
  }

  @Override
  public void close() throws IOException {
    try (out) {
      out.write("\n]}\n");
    }
  }
}
