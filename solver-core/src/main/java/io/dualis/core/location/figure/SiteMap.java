package io.dualis.core.location.figure;

import io.dualis.core.api.Result;
import io.dualis.core.figure.Diagram;
import io.dualis.core.figure.Figure;
import io.dualis.core.figure.Style;
import io.dualis.core.location.model.LocationInstance;
import io.dualis.core.metric.PointDistances;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The diagram of open sites and their clients: a map, a scatter plot, or without coordinates,
 * stars.
 */
final class SiteMap {
  private static final int MOST_SITES = 2000;
  private static final int MOST_CLIENTS = 8000;
  private static final int MOST_OTHERS = 1000;

  private final Diagram diagram = new Diagram();
  private final Served served;
  private final List<String> notes = new ArrayList<>();
  private final boolean placed;
  private final boolean onEarth;
  private final int[] axes;

  SiteMap(Served served, Result result, boolean onEarth) {
    this.served = served;
    this.onEarth = onEarth;
    placed = served.dimensions() > 0;
    axes = onEarth ? new int[] {1, 0} : widestAxes();
    if (onEarth) {
      diagram.onEarth();
    } else if (placed) {
      diagram.axes(axisName(result, axes[0]), axes.length > 1 ? axisName(result, axes[1]) : "");
    } else {
      notes.add("The input has no coordinates, so places carry no meaning.");
    }
    if (served.dimensions() > 2) {
      notes.add(
          "Of "
              + served.dimensions()
              + " coordinates, these are the two in which the sites differ most.");
    }
  }

  Figure figure(@Nullable LocationInstance instance) {
    int room = placed ? MOST_SITES : Diagram.MOST_LAID_OUT / 4;
    Map<String, Integer> sites = new HashMap<>();
    for (String site : some(List.copyOf(served.sites().keySet()), room, "open sites")) {
      sites.put(site, node(site, Objects.requireNonNull(served.sites().get(site))));
      diagram.show(Objects.requireNonNull(sites.get(site)), "Open site", Style.KEY, site, "");
    }
    if (instance != null || !placed) {
      drawClients(sites, placed ? MOST_CLIENTS : 2 * room);
      for (Served.Client client :
          some(served.outliers(), placed ? MOST_OTHERS : room, "clients left out")) {
        diagram.show(node(client.id(), served.place(client)), "Left out", Style.ALERT, "", "");
      }
    }
    if (instance != null
        && instance.distances() instanceof PointDistances points
        && !points.clientsAreSites()) {
      List<Integer> closed =
          IntStream.range(0, instance.siteCount())
              .filter(site -> !served.sites().containsKey(instance.siteId(site)))
              .boxed()
              .toList();
      for (int site : some(closed, MOST_OTHERS, "closed sites")) {
        diagram.show(
            node(instance.siteId(site), points.givenSite(site)),
            "Closed site",
            Style.FAINT,
            "",
            "");
      }
    }
    return diagram
        .figure(onEarth ? "Map of sites and clients" : "Sites and clients")
        .noting(String.join(" ", notes));
  }

  private void drawClients(Map<String, Integer> sites, int most) {
    Map<String, Integer> clients = new HashMap<>();
    for (int row : sample(served.assignmentCount(), most, "assignments")) {
      Served.Client client = served.assignment(row);
      int node = clients.computeIfAbsent(client.id(), id -> node(id, served.place(client)));
      String share =
          client.share() < 1 ? String.format(Locale.ROOT, "%.1f%% ", 100 * client.share()) : "";
      diagram.show(
          node, "Client", Style.PLAIN, client.site(), share + "served by " + client.site());
      Integer site = sites.get(client.site());
      if (site != null) {
        diagram.link(node, site, "Assignment", Style.PLAIN, "");
      }
    }
  }

  private int node(String id, double[] place) {
    return placed
        ? diagram.node(id, place[axes[0]], axes.length > 1 ? place[axes[1]] : 0)
        : diagram.node(id);
  }

  private <T> List<T> some(List<T> all, int most, String what) {
    return Arrays.stream(sample(all.size(), most, what)).mapToObj(all::get).toList();
  }

  private int[] sample(int count, int most, String what) {
    if (count > most) {
      notes.add(
          "This is a random sample: %s of the %s %s."
              .formatted(Figure.count(most), Figure.count(count), what));
    }
    return Figure.sample(count, most);
  }

  private int[] widestAxes() {
    return IntStream.range(0, served.dimensions())
        .boxed()
        .sorted(Comparator.comparingDouble(axis -> -width(axis)))
        .limit(2)
        .mapToInt(axis -> axis)
        .sorted()
        .toArray();
  }

  private double width(int axis) {
    DoubleSummaryStatistics values =
        served.sites().values().stream().mapToDouble(place -> place[axis]).summaryStatistics();
    return values.getMax() - values.getMin();
  }

  private String axisName(Result result, int axis) {
    String[] names =
        String.valueOf(result.metrics().getOrDefault("coordinates", "")).split(", ", -1);
    return names.length == served.dimensions() && !names[axis].isEmpty()
        ? names[axis]
        : "coordinate " + (axis + 1);
  }
}
