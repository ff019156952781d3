package io.dualis.spark.report;

import static io.dualis.spark.testing.Output.write;
import static io.dualis.spark.testing.Shell.dualis;
import static org.assertj.core.api.Assertions.assertThat;

import io.dualis.spark.testing.Output;
import io.dualis.spark.testing.PageData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunReportTest {
  @TempDir Path folder;

  @Test
  void aNetworkShowsWhatIsBoughtAmongWhatIsNot() throws IOException {
    write(folder.resolve("in/edges.csv"), "src,dst,cost\na,b,1\nb,c,1\na,c,5\nc,d,1\n");
    write(folder.resolve("in/terminals.csv"), "id\na\nc\n");
    PageData page = report("steiner-tree", folder.resolve("in"));
    assertThat(page.layer("Network", "links", "Bought")).containsExactlyInAnyOrder("a-b", "b-c");
    assertThat(page.layer("Network", "links", "Edge")).hasSize(4);
    assertThat(page.layer("Network", "nodes", "Terminal")).containsExactly("a", "c");
  }

  @Test
  void aLargeNetworkIsShownAroundWhatIsChosen() throws IOException {
    write(folder.resolve("in/edges.csv"), rows("src,dst", 9000, i -> i + "," + (i + 1)));
    write(folder.resolve("in/terminals.csv"), "id\n8000\n8002\n");
    PageData page = report("steiner-tree", folder.resolve("in"));
    assertThat(page.layer("Network", "links", "Bought")).hasSize(2);
    assertThat(page.figure("Network").get("note").toString())
        .contains("sample: 2,000 nodes of 9,001", "All that is highlighted is shown");
  }

  @Test
  void aPlacedNetworkHasRoomForMoreAndSaysWhenItsSolutionIsCut() throws IOException {
    for (int nodes : new int[] {3000, 9000}) {
      write(folder.resolve("in/nodes.csv"), rows("id,x,y", nodes, i -> i + "," + i + ",0"));
      write(folder.resolve("in/edges.csv"), rows("src,dst", nodes - 1, i -> i + "," + (i + 1)));
      write(folder.resolve("in/terminals.csv"), "id\n0\n" + (nodes - 1) + "\n");
      PageData page = report("steiner-tree", folder.resolve("in"), "--overwrite");
      assertThat(page.layer("Network", "links", "Bought")).hasSize(Math.min(nodes, 8000) - 1);
      assertThat(page.figure("Network").get("note").toString())
          .matches(nodes < 8000 ? "" : ".*8,000 nodes of 9,000.*highlighted is missing.*");
    }
  }

  @Test
  void prizesAreShownAsCollectedOrGivenUp() throws IOException {
    write(folder.resolve("in/edges.csv"), "src,dst,cost\na,b,1\nb,c,1\nc,d,9\n");
    write(folder.resolve("in/nodes.csv"), "id,prize\na,5\nb,0\nc,5\nd,2\n");
    PageData page = report("prize-collecting-steiner-tree", folder.resolve("in"));
    assertThat(page.layer("Network", "nodes", "Prize collected")).containsExactly("a", "c");
    assertThat(page.layer("Network", "nodes", "Prize given up")).containsExactly("d");
  }

  @Test
  void terminalsOnTheSideOfACutTakeItsColour() throws IOException {
    write(folder.resolve("in/edges.csv"), "src,dst\na,b\nc,d\n");
    write(folder.resolve("in/terminals.csv"), "id\na\nc\n");
    assertThat(report("steiner-tree", folder.resolve("in")).figure("Network").get("groups"))
        .isEqualTo(List.of("Side of the cut"));
  }

  @Test
  void aResultRemembersItsSideTables() throws IOException {
    write(folder.resolve("in/edges.csv"), "src,dst\na,b\nb,c\n");
    write(folder.resolve("in/terminals.csv"), "id\na\nc\n");
    String table = "--table nodes=" + write(folder.resolve("costs.csv"), "id,cost\nb,7\n");
    Path out = folder.resolve("out");
    report("steiner-tree", folder.resolve("in"), table);
    assertThat(
            dualis("verify steiner-tree", folder.resolve("in"), "--result", out).endsWith(1).out())
        .contains("it was solved with " + table);
    Files.delete(out.resolve("figures.json"));
    assertThat(dualis("report", out).endsWith(0).err()).isEmpty();
  }

  @Test
  void aMillionPointsAreSampled() throws IOException {
    Path input = folder.resolve("points.csv");
    dualis("generate k-center --clients 1000000 --out", input).endsWith(0);
    PageData page = report("k-means", input, "--k 3 --algorithm lloyd --time-limit 0.2");
    assertThat(Files.size(folder.resolve("out/report.html"))).isLessThan(10_000_000);
    assertThat(page.figure("Sites and clients").get("note").toString())
        .contains("8,000 of the 1,000,000");
    assertThat(page.bars("site serves").stream().mapToDouble(load -> (Double) load).sum())
        .isEqualTo(1_000_000);
  }

  @Test
  void geoJsonHasLongitudeFirstAndCutsLinesAtTheAntimeridian() throws IOException {
    report(
        "k-median",
        write(folder.resolve("fiji.csv"), "id,lat,lon,weight\nwest,-18,178,5\neast,-14,-178,1\n"),
        "--k 1");
    assertThat(Files.readAllLines(folder.resolve("out/solution.geojson")))
        .hasSize(7)
        .map(line -> line.replace('"', '\''))
        .anyMatch(
            line ->
                line.contains(
                    "'coordinates':[178.0,-18.0]},'properties':{'kind':'site','site':'west','demand':6.0}"))
        .anyMatch(
            line ->
                line.contains("[[[-178.0,-14.0],[-180.0,-16.0]],[[180.0,-16.0],[178.0,-18.0]]]"));

    report("k-median", write(folder.resolve("line.csv"), Output.line(1)), "--k 1 --overwrite");
    assertThat(folder.resolve("out/solution.geojson")).as("stale").doesNotExist();
    dualis("report", folder.resolve("out"), "--geojson", folder.resolve("none.geojson"))
        .refuses("latitude and longitude");
    assertThat(folder).isDirectoryNotContaining("glob:**{.geojson,draft}");
  }

  @Test
  void degreesAreAMapUnderAFlatMetricToo() throws IOException {
    Path map = folder.resolve("out/solution.geojson");
    report(
        "k-median",
        write(folder.resolve("a.csv"), "id,lon,lat\na,10,50\n"),
        "--k 1 --metric manhattan");
    dualis("report", folder.resolve("out"), "--geojson", map).endsWith(0);
    assertThat(map).content().contains("[10.0,50.0]");
    report(
        "k-median",
        write(folder.resolve("b.csv"), "id,lon,lat\na,10,5000\n"),
        "--k 1 --metric manhattan --overwrite");
    assertThat(map).doesNotExist();
  }

  @Test
  void anInputThatHasChangedIsNotDrawnUnderTheResult() throws IOException {
    Path input = write(folder.resolve("line.csv"), Output.line(1));
    Path out = folder.resolve("out");
    report("k-median", input, "--k 1");
    Files.delete(out.resolve("figures.json"));
    write(input, Output.line(2));
    assertThat(dualis("report", out).endsWith(0).err()).contains("does not fit");
    assertThat(PageData.of(out).layer("Sites and clients", "nodes", "Client")).isEmpty();
    dualis("report", out, "--input", input).refuses("does not fit");
  }

  @Test
  void onlyItsOwnFilesAreReplaced() throws IOException {
    Path out = folder.resolve("out");
    report("k-median", write(folder.resolve("line.csv"), Output.line(1)), "--k 1");
    dualis("report", out).endsWith(0);
    write(out.resolve("report.html"), "mine");
    dualis("report", out).refuses("remove it");
    assertThat(out.resolve("report.html")).hasContent("mine");
    dualis(
            "report",
            out,
            "--out",
            folder.resolve("page.html"),
            "--geojson",
            out.resolve("result.json"))
        .refuses("remove it");
    dualis("report", folder).refuses("holds no results");
    dualis("report", folder.resolve("nowhere")).refuses("no such folder");
  }

  private PageData report(Object... words) throws IOException {
    Path out = folder.resolve("out");
    dualis(Stream.concat(Stream.of("solve --out", out), Stream.of(words)).toArray()).endsWith(0);
    dualis("report", out).endsWith(0);
    return PageData.of(out);
  }

  private static String rows(String header, int count, IntFunction<String> row) {
    return IntStream.range(0, count)
        .mapToObj(row)
        .collect(Collectors.joining("\n", header + "\n", "\n"));
  }
}
