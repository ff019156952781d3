package io.dualis.spark.cli;

import static io.dualis.spark.testing.Output.write;
import static io.dualis.spark.testing.Shell.dualis;
import static org.assertj.core.api.Assertions.assertThat;

import io.dualis.spark.testing.PageData;
import io.dualis.spark.testing.Shell;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A default never takes the place of the user's numbers in silence. */
class UnreadColumnsTest {
  private static final String WARNING =
      "the table edges has no cost, and its numbers in 'Toll' were not read";

  @TempDir Path folder;

  @BeforeEach
  void writeTerminals() throws IOException {
    write(folder.resolve("terminals.csv"), "Terminal\na\nc\n");
  }

  @ParameterizedTest
  @CsvSource({
    "steiner-tree, Price",
    "steiner-tree, Cost per unit",
    "min-cost-multiflow, Price",
    "min-cost-multiflow, distance",
    "min-cost-multiflow, value"
  })
  void theFamiliesKnowACostByTheSameNames(String problem, String name) throws IOException {
    edges(name);
    assertThat(dualis("solve", problem, folder).endsWith(0).out())
        .containsPattern("objective +9\\R")
        .containsPattern("costColumn +" + name)
        .doesNotContain("warning");
  }

  @ParameterizedTest
  @CsvSource({
    "steiner-tree, Building cost, cost",
    "min-cost-multiflow, LinkCapacity, capacity",
    "stability, edge_weight, weight"
  })
  void aLongerNameOfAnAbsentColumnIsRefused(String problem, String name, String meant)
      throws IOException {
    Path edges = edges(name);
    dualis("solve", problem, problem.equals("stability") ? edges : folder)
        .refuses("the column '" + name + "' is unknown; did you mean '" + meant + "'?");
  }

  @Test
  void namingTheCostsExcusesNoOtherColumn() throws IOException {
    write(folder.resolve("edges.csv"), "src,dst,toll,link capacity\na,c,3,1\n");
    dualis("solve min-cost-multiflow", folder, "--weight toll").refuses("did you mean 'capacity'?");
  }

  @Test
  void otherNumbersGetAWarningInTheResultTheReportAndTheBatch(@TempDir Path out)
      throws IOException {
    edges("Toll");
    assertThat(dualis("solve steiner-tree", folder, "--out", out.resolve("one")).endsWith(0).out())
        .contains(WARNING);
    dualis("report", out.resolve("one")).endsWith(0);
    assertThat(PageData.of(out.resolve("one")).fields().get("notices").toString())
        .contains(WARNING);
    assertThat(
            Shell.batch("steiner-tree", folder, "--sweep seed=1,2 --out", out.resolve("all")).err())
        .containsOnlyOnce(WARNING)
        .contains("2 results");
  }

  @Test
  void wordsIdsAndColumnsThatAnOptionPassesOverGetNoWarning() throws IOException {
    Path edges = write(folder.resolve("edges.csv"), "link_id,src,dst,cost centre\n7,a,c,north\n");
    assertThat(dualis("solve steiner-tree", folder).endsWith(0).out()).doesNotContain("warning");
    edges("Toll");
    assertThat(dualis("solve steiner-tree", folder, "--weight Toll").endsWith(0).out())
        .doesNotContain("warning");
    assertThat(dualis("solve stability", edges, "--unweighted").endsWith(0).out())
        .doesNotContain("warning");
  }

  private Path edges(String third) throws IOException {
    return write(folder.resolve("edges.csv"), "From,To," + third + "\na,b,4\nb,c,5\na,c,20\n");
  }
}
