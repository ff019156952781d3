package io.dualis.spark.report;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Result;
import io.dualis.core.api.Status;
import io.dualis.core.api.Wording;
import io.dualis.core.catalogue.Catalogue;
import io.dualis.core.figure.Figure;
import io.dualis.core.figure.GeoJson;
import io.dualis.core.io.Json;
import io.dualis.core.run.FolderFiles;
import io.dualis.core.run.ResultDocument;
import io.dualis.core.spi.Illustrator;
import io.dualis.core.spi.Problem;
import io.dualis.core.spi.Rejection;
import io.dualis.spark.storage.Location;
import io.dualis.spark.storage.Storage;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/**
 * Makes the page of an output folder, and its GeoJSON. It needs Hadoop's file systems, but no
 * Spark.
 */
public final class Report {
  private final ReportRequest request;
  private final PrintWriter log;
  private final Storage storage = new Storage(new Configuration());
  private final Location folder;
  private final StoredRuns stored;

  private Report(ReportRequest request, PrintWriter log) throws IOException {
    this.request = request;
    this.log = log;
    folder = storage.locate(request.folder());
    stored = new StoredRuns(storage, folder);
  }

  /** Writes the files, and returns their names. Remarks go to {@code log}. */
  public static List<String> write(ReportRequest request, PrintWriter log) throws IOException {
    Report report = new Report(request, log);
    try {
      return report.write();
    } catch (Rejection e) {
      throw new BadInputException(
          Wording.printable(request.folder() + ": the result is damaged: " + e.getMessage()), e);
    }
  }

  private List<String> write() throws IOException {
    Target html =
        new Target(
            storage,
            request.page() == null
                ? folder.child(FolderFiles.REPORT)
                : storage.locate(request.page()));
    html.requireFree(Page.OPENING);
    Target map =
        request.geoJson() == null ? null : new Target(storage, storage.locate(request.geoJson()));
    if (map != null) {
      map.requireFree(GeoJson.OPENING);
      map.requireApartFrom(html);
    }
    List<Run> runs = stored.isBatch() && request.run() == null ? Run.all(stored) : List.of();
    Page page = runs.size() > 1 ? batch(runs, map) : single(theRun(), map);
    if (stored.isBatch() && stored.summary().isEmpty()) {
      remark(page, "This batch has not finished: runs may be missing, or stand twice.");
    }
    html.write(out -> out.write(page.toHtml()));
    return map == null ? List.of(html.name()) : List.of(html.name(), map.name());
  }

  private Page batch(List<Run> runs, @Nullable Target map) throws IOException {
    if (request.input() != null || !request.tables().isEmpty()) {
      throw stored.error("--input and --table are for one run; choose it with --run");
    }
    if (map != null) {
      export(map, out -> stored.forEach(document -> addSites(document, out)));
    }
    return BatchPage.of(folder.name(), runs);
  }

  private static void addSites(StoredRuns.Stored document, GeoJson out) {
    Result head = document.head().result();
    if (head.status().hasSolution()) {
      Illustrator<?> illustrator = Catalogue.named(head.problem()).illustrator();
      if (illustrator.onEarth(head)) {
        Map<String, Object> run =
            Json.object(
                "run", document.run(), "instance", head.instance(), "algorithm", head.algorithm());
        head.options().asMap().forEach((name, value) -> run.put("option_" + name, value));
        out.add(illustrator.features(document.whole().get().result(), null), run);
      }
    }
  }

  private Page single(ResultDocument document, @Nullable Target map) throws IOException {
    Result result = document.result();
    Optional<List<Figure>> drawn =
        result.status() == Status.ERROR
            ? Optional.of(List.of())
            : request.input() == null ? stored.figures() : Optional.empty();
    if (drawn.isPresent() && map == null) {
      return RunPage.of(result, drawn.get());
    }
    Subject<?> subject = subject(document);
    Page page = RunPage.of(subject.result(), drawn.orElseGet(subject::figures));
    if (map != null) {
      boolean onEarth = subject.problem().illustrator().onEarth(result);
      export(map, out -> out.add(onEarth ? subject.features() : Stream.empty(), Map.of()));
    }
    if (subject.instance() == null) {
      String advice =
          "Only what the result itself holds is shown: "
              + subject.lack()
              + ". To show all, give --input, and --table for each side table.";
      if (drawn.isEmpty()) {
        page.notice(advice);
      }
      log.println("note: " + Wording.printable(advice));
    }
    return page;
  }

  private ResultDocument theRun() throws IOException {
    String wanted = request.run();
    if (!stored.isBatch() && wanted != null) {
      throw stored.error("it holds one result, not a batch; leave --run out");
    }
    List<StoredRuns.Stored> matches = new ArrayList<>();
    stored.forEach(
        document -> {
          if (wanted == null || document.run().equals(wanted)) {
            matches.add(document);
          }
        });
    if (matches.isEmpty()) {
      throw stored.error(
          wanted == null
              ? "it holds no results"
              : "no run has the id " + Wording.quote(wanted) + "; the batch's report lists them");
    }
    return matches.get(0).whole().get();
  }

  private Subject<?> subject(ResultDocument document) throws IOException {
    Result result = document.result();
    Problem<?, ?> problem = Catalogue.named(result.problem());
    Map<String, Path> tables = new LinkedHashMap<>(request.tables());
    if (request.input() != null) {
      return Subject.given(problem, result, request.input(), tables);
    }
    Map<?, ?> summary = stored.summary().orElse(Map.of());
    Map<String, String> ownTables = StoredRuns.ownSideTables(document, summary);
    List<Path> inputs = new ArrayList<>();
    try {
      // What a manifest names is relative to it, and all else to the working directory.
      Path beside = Path.of(summary.get("manifest") instanceof String file ? file : "");
      inputs.add(beside.resolveSibling(result.instance()));
      inputs.add(Path.of(result.instance()));
      document
          .sideTables()
          .forEach(
              (name, file) ->
                  tables.putIfAbsent(
                      name,
                      ownTables.containsKey(name) ? beside.resolveSibling(file) : Path.of(file)));
    } catch (InvalidPathException e) {
      inputs.clear(); // The name of a group need not be a path.
    }
    return Subject.found(problem, result, inputs, tables);
  }

  private void export(Target map, Target.Content<GeoJson> features) throws IOException {
    map.write(
        stream -> {
          try (GeoJson out = new GeoJson(stream)) {
            features.writeTo(out);
            if (out.count() == 0) {
              throw stored.error(
                  "no result in it has sites with latitude and longitude; leave --geojson out");
            }
          }
        });
  }

  private void remark(Page page, String text) {
    page.notice(text);
    log.println("note: " + text);
  }
}
