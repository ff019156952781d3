package io.dualis.spark.report;

import static io.dualis.spark.testing.PageData.list;
import static io.dualis.spark.testing.PageData.objects;
import static io.dualis.spark.testing.Shell.EXAMPLES;
import static io.dualis.spark.testing.Shell.dualis;
import static org.assertj.core.api.Assertions.assertThat;

import io.dualis.core.api.Result;
import io.dualis.core.io.Json;
import io.dualis.spark.testing.Output;
import io.dualis.spark.testing.PageData;
import io.dualis.spark.testing.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BatchReportTest {
  private static final long MOST_BYTES = 10_000_000;

  @TempDir Path folder;

  @Test
  void everyRunIsCountedAndErrorsComeFirst() throws IOException {
    PageData page =
        report(
            Stream.of(
                median("a", 2, 10L, 10L),
                median("b", 2, 100L, 97L),
                median("c", 2, 5L, null),
                median("d", 2, null, null).message("no rows")));
    assertThat(page.bars("Runs by status")).containsExactly(1.0, 2.0, 0.0, 0.0, 1.0);
    assertThat(page.bars("Gaps")).containsExactly(1.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 1.0);
    assertThat(page.bars("Times")).containsExactly(0.0, 0.0, 0.0, 3.0, 0.0, 0.0, 0.0, 0.0);
    assertThat(page.rows("Runs")).map(row -> row.get(1)).containsExactly("d", "b", "c", "a");
    assertThat(page.rows("Runs").get(0)).contains("error", "no rows");
  }

  @Test
  void aMeanCurveIsOverTheInstancesThatHaveEveryPoint() throws IOException {
    PageData page =
        report(
            Stream.of(
                median("a", 10, 2L, 2L), median("a", 9, 4L, 3L),
                median("b", 10, 6L, null), median("b", 9, 8L, 7L),
                median("c", 10, null, null), median("c", 9, 900L, 900L)));
    List<Map<?, ?>> views = objects(page.figure("against k").get("views"));
    assertThat(views)
        .map(view -> view.get("name").toString())
        .containsExactly("Mean of the 2 instances that have every point", "a", "b", "c");
    List<Map<?, ?>> lines = objects(views.get(0).get("lines"));
    assertThat(list(lines.get(0).get("across"))).containsExactly(9.0, 10.0);
    assertThat(list(lines.get(0).get("up"))).containsExactly(6.0, 4.0);
    assertThat(list(lines.get(1).get("up"))).containsExactly(5.0, null);
  }

  @Test
  void aCurveLeavesOutSolutionsBeyondTheLimitsAndNamesWhatItsMeanMixes() throws IOException {
    PageData page =
        report(
            Stream.of(
                median("a", 1, 9L, 9L),
                median("a", 2, 5L, 5L),
                median("a", 3, 1L, null).metrics(Map.of("extraSites", 1L)),
                BatchFolder.run(
                    "k-median", "b", "auto", Map.of("metric", "euclidean", "k", "1"), 7L, 7L),
                BatchFolder.run(
                    "k-median", "b", "auto", Map.of("metric", "euclidean", "k", "2"), 3L, 3L)));
    assertThat(list(firstView(page, "against k").get(0).get("up"))).containsExactly(8.0, 4.0);
    assertThat(page.figure("against k").get("note").toString())
        .contains("differ in metric", "limits: 1 solution");
  }

  @Test
  void aRunOfAManifestIsNamedAndDrawnWithItsOwnSideTables() throws IOException {
    Output.write(folder.resolve("in/net/edges.csv"), "src,dst\na,b\nb,c\n");
    Output.write(folder.resolve("in/two.csv"), "id\na\nc\n");
    Output.write(folder.resolve("in/three.csv"), "id\na\nb\nc\n");
    Path manifest =
        Output.write(
            folder.resolve("in/runs.csv"),
            "input,problem,table:terminals\nnet,steiner-tree,two.csv\nnet,steiner-tree,three.csv\n");
    Path out = folder.resolve("out");
    Shell.batch("--manifest", manifest, "--out", out).endsWith(0);
    dualis("report", out).endsWith(0);
    List<List<Object>> rows = PageData.of(out).rows("Runs");
    assertThat(rows)
        .map(row -> row.get(1))
        .containsExactly("net with three.csv", "net with two.csv");

    dualis("report", out, "--run", rows.get(0).get(rows.get(0).size() - 1)).endsWith(0);
    assertThat(PageData.of(out).layer("Network", "nodes", "Terminal"))
        .containsExactly("a", "b", "c");
  }

  @Test
  void timesOnUnlikeInstancesAreSaidToBeSo() throws IOException {
    Result.Builder swap = BatchFolder.run("k-median", "a", "swap", Map.of("k", "2"), 1L, null);
    assertThat(report(Stream.of(swap, median("a", 2, 1L, 1L))).figure("each algorithm").get("note"))
        .isEqualTo("");
    assertThat(report(Stream.of(swap, median("b", 2, 1L, 1L))).figure("each algorithm").get("note"))
        .asString()
        .contains("did not all have the same instances");
  }

  @Test
  void anOptionThatDiffersOnlyBetweenInstancesIsNoSweep() throws IOException {
    assertThat(report(Stream.of(median("a", 2, 1L, 1L), median("b", 3, 1L, 1L))).pictures())
        .noneMatch(figure -> figure.get("kind").equals("curves"));
  }

  @Test
  void algorithmsAreComparedOnTheSameQuestionAndInItsDirection() throws IOException {
    Map<String, String> keep = Map.of("by", "keep-nodes");
    PageData page =
        report(
            Stream.of(
                BatchFolder.run("stabilize", "a", "auto", keep, 10L, 10L),
                BatchFolder.run("stabilize", "a", "other", keep, 8L, null),
                BatchFolder.run("stabilize", "a", "other", Map.of("by", "remove-nodes"), 99L, null),
                BatchFolder.run("stabilize", "b", "other", keep, 50L, null)));
    assertThat(page.bars("excess over the best algorithm")).containsExactly(0.0, 20.0);
    assertThat(page.rows("side by side"))
        .map(row -> row.subList(0, 7))
        .containsExactly(
            List.of("auto", 1L, 0L, 0L, 1L, 1L, 1L), List.of("other", 3L, 0L, 0L, 0L, 1L, 0L));
  }

  @Test
  void anOptionThatSomeRunsLeaveOutHasItsOwnLineAndItsDefault() throws IOException {
    PageData page =
        report(
            Stream.of(
                center(Map.of("k", "1"), 9),
                center(Map.of("k", "2"), 7),
                center(Map.of("k", "1", "outliers", "4"), 5),
                center(Map.of("k", "2", "outliers", "4"), 3)));
    assertThat(firstView(page, "against k"))
        .map(line -> list(line.get("up")))
        .containsExactly(List.of(9.0, 7.0), List.of(5.0, 3.0));
    assertThat(firstView(page, "against outliers"))
        .hasSize(2)
        .allMatch(line -> line.get("across").equals(List.of(0.0, 4.0)));
  }

  @Test
  void onlyOtherAlgorithmsWithinTheLimitsOfTheSameInstanceAreRivals() throws IOException {
    Map<String, String> two = Map.of("k", "2");
    PageData page =
        report(
            Stream.of(
                BatchFolder.run("k-median", "a", "exact", two, 10L, 10L),
                BatchFolder.run("k-median", "a", "exact", two, 10L, 10L),
                BatchFolder.run("k-median", "a", "pseudo", two, 8L, null)
                    .metrics(Map.of("extraSites", 1)),
                BatchFolder.run("k-median", "a", "swap", two, 5L, null)
                    .metrics(Map.of("sides", "others"))));
    assertThat(page.rows("side by side")).map(row -> row.get(5)).containsExactly(0L, 0L, 0L);
  }

  @Test
  void aMillionRunsAreCountedAndSampled() throws IOException {
    PageData page =
        report(
            IntStream.range(0, 1_000_000)
                .mapToObj(
                    i ->
                        i == 777_777
                            ? median("the one bad file", 1, null, null)
                            : median(
                                "region " + i / 10,
                                i % 10 + 1,
                                1000L + i % 97,
                                i == 123_456 ? 1L : 1000L)));
    assertThat(Files.size(folder.resolve("report.html"))).isLessThan(MOST_BYTES);
    assertThat(page.bars("Runs by status").stream().mapToDouble(count -> (Double) count).sum())
        .isEqualTo(1_000_000);
    assertThat(page.figure("Runs").get("note").toString()).contains("sample", "1,000,000");
    assertThat(page.figure("against k").get("note").toString()).contains("sample");
    assertThat(page.rows("Runs").get(0)).contains("the one bad file");
    assertThat(page.rows("Runs"))
        .as("the widest gap")
        .anyMatch(row -> row.get(row.size() - 1).toString().endsWith("r123456x"));
  }

  @Test
  void longTextsThatNeedEscapesStillFit() throws IOException {
    String text = "<".repeat(1000);
    PageData page =
        report(
            IntStream.range(0, 6000)
                .mapToObj(i -> median(i / 2 + text, i % 2 + 1, 2L, 1L).message(text)));
    assertThat(Files.size(folder.resolve("report.html"))).isLessThan(MOST_BYTES);
    assertThat(page.figure("Runs").get("note").toString()).contains("sample");
  }

  @Test
  void anUnfinishedOrDamagedBatchSaysSo() throws IOException {
    report(Stream.of(median("a", 2, 1L, 1L), median("b", 2, 1L, 1L)));
    Files.delete(folder.resolve("summary.json"));
    dualis("report", folder).endsWith(0);
    assertThat(PageData.of(folder).fields().get("notices").toString()).contains("not finished");
    Files.writeString(
        BatchFolder.piece(folder), "{\"formatVersion\":1,\"inst", StandardOpenOption.APPEND);
    dualis("report", folder).refuses("line 3: this result is damaged");
  }

  @Test
  void aRunIsDrawnWithTheBatchsInputsAndItsSitesAreExported() throws IOException {
    Path out = folder.resolve("out");
    Object[] job = {
      "k-median",
      EXAMPLES.resolve("k-median/regions"),
      "--k 2 --out-format csv --overwrite --out",
      out
    };
    Shell.batch(job).endsWith(0);
    Path sites = folder.resolve("sites.geojson");
    dualis("report", out, "--geojson", sites).endsWith(0);
    assertThat(objects(((Map<?, ?>) Json.read(Files.readString(sites))).get("features")))
        .hasSize(12);

    List<Object> row = PageData.of(out).rows("Runs").get(0);
    dualis("report", out, "--run", row.get(row.size() - 1)).endsWith(0);
    assertThat(PageData.of(out).layer("sites and clients", "nodes", "Client"))
        .hasSizeGreaterThan(2);
    dualis("report", out, "--run nope").refuses("no run has the id 'nope'");

    Shell.batch(job).endsWith(0);
    assertThat(out.resolve("report.html")).as("stale").doesNotExist();
  }

  private static Result.Builder center(Map<String, String> options, long radius) {
    return BatchFolder.run("k-center", "a", "auto", options, radius, null);
  }

  private static List<Map<?, ?>> firstView(PageData page, String title) {
    return objects(objects(page.figure(title).get("views")).get(0).get("lines"));
  }

  private static Result.Builder median(String instance, int k, Number objective, Number bound) {
    return BatchFolder.run(
        "k-median", instance, "auto", Map.of("k", String.valueOf(k)), objective, bound);
  }

  private PageData report(Stream<Result.Builder> results) throws IOException {
    dualis("report", BatchFolder.write(folder, results)).endsWith(0);
    return PageData.of(folder);
  }
}
