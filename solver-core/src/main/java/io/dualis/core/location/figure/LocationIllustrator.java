package io.dualis.core.location.figure;

import io.dualis.core.api.Option;
import io.dualis.core.api.Result;
import io.dualis.core.figure.Bars;
import io.dualis.core.figure.Figure;
import io.dualis.core.figure.GeoJson;
import io.dualis.core.io.Json;
import io.dualis.core.location.model.LocationInstance;
import io.dualis.core.location.model.LocationTables;
import io.dualis.core.metric.Metric;
import io.dualis.core.spi.Illustrator;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Shows where the sites are, whom they serve, and how much. */
public final class LocationIllustrator implements Illustrator<LocationInstance> {
  private static final int MOST_BARS = 40;

  @Override
  public List<Figure> figures(Result result, @Nullable LocationInstance instance) {
    Served served = new Served(result, instance);
    if (served.sites().isEmpty()) {
      return List.of();
    }
    Figure map = new SiteMap(served, result, onEarth(result)).figure(instance);
    return served.assignmentCount() == 0 ? List.of(map) : List.of(map, loads(served, instance));
  }

  @Override
  public boolean onEarth(Result result) {
    return result.status().hasSolution()
        && (Option.spell(Metric.GREAT_CIRCLE).equals(result.metrics().get("metric"))
            || result.metrics().containsKey(LocationTables.DEGREES));
  }

  @Override
  public Stream<GeoJson.Feature> features(Result result, @Nullable LocationInstance instance) {
    Served served = new Served(result, instance);
    Map<String, Double> loads = instance == null ? Map.of() : served.loads();
    Stream<GeoJson.Feature> sites =
        served.sites().entrySet().stream()
            .filter(site -> site.getValue().length == 2)
            .map(
                site -> {
                  Map<String, Object> properties =
                      Json.object("kind", "site", "site", site.getKey());
                  Optional.ofNullable(loads.get(site.getKey()))
                      .ifPresent(load -> properties.put("demand", load));
                  return GeoJson.Feature.point(place(site.getValue()), properties);
                });
    if (instance == null || served.dimensions() != 2) {
      return sites;
    }
    Set<String> seen = new HashSet<>();
    Stream<GeoJson.Feature> clients =
        Stream.concat(served.assignments(), served.outliers().stream())
            .filter(client -> client.share() == 1 || seen.add(client.id()))
            .map(client -> point(client, served));
    Stream<GeoJson.Feature> lines = served.assignments().map(client -> line(client, served));
    return Stream.concat(sites, Stream.concat(clients, lines));
  }

  /** A client's point names its site only if one site serves all of it. */
  private static GeoJson.Feature point(Served.Client client, Served served) {
    Map<String, Object> properties =
        Json.object("kind", "client", "client", client.id(), "demand", client.demand());
    if (client.share() == 1) {
      properties.put("site", client.site());
    }
    return GeoJson.Feature.point(place(served.place(client)), properties);
  }

  private static GeoJson.Feature line(Served.Client client, Served served) {
    double[] site = Objects.requireNonNull(served.sites().get(client.site()));
    Map<String, Object> properties =
        Json.object(
            "kind",
            "assignment",
            "client",
            client.id(),
            "site",
            client.site(),
            "share",
            client.share());
    return GeoJson.Feature.line(place(served.place(client)), place(site), properties);
  }

  private static GeoJson.Place place(double[] degrees) {
    return new GeoJson.Place(degrees[0], degrees[1]);
  }

  private static Figure loads(Served served, @Nullable LocationInstance instance) {
    List<Map.Entry<String, Double>> busiest =
        served.loads().entrySet().stream()
            .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
            .limit(MOST_BARS)
            .toList();
    List<String> sites = busiest.stream().map(Map.Entry::getKey).toList();
    Bars bars =
        new Bars(sites)
            .series(
                instance == null ? "Clients" : "Demand",
                busiest.stream().mapToDouble(Map.Entry::getValue).toArray());
    if (instance != null && instance.hasCapacities()) {
      double[] capacities = new double[sites.size()];
      for (int site = 0; site < instance.siteCount(); site++) {
        int bar = sites.indexOf(instance.siteId(site));
        if (bar >= 0) {
          capacities[bar] = instance.capacity(site);
        }
      }
      bars.series("Capacity", capacities);
    }
    Figure figure = bars.figure("What each site serves");
    return served.sites().size() <= MOST_BARS
        ? figure
        : figure.noting(
            "These are the %d busiest of %s."
                .formatted(MOST_BARS, Figure.count(served.sites().size())));
  }
}
