package io.dualis.spark.batch;

import static io.dualis.spark.testing.Output.line;
import static io.dualis.spark.testing.Output.write;
import static io.dualis.spark.testing.Shell.batch;
import static org.assertj.core.api.Assertions.assertThat;

import io.dualis.core.api.Result;
import io.dualis.spark.testing.Output;
import io.dualis.spark.testing.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResumeTest {
  @TempDir Path in;
  @TempDir Path out;
  private Output output;

  @BeforeEach
  void runOnce() throws IOException {
    for (int i = 1; i <= 4; i++) {
      write(in.resolve(i + ".csv"), line(i));
    }
    output = new Output(out);
    again("--k 1").endsWith(0);
  }

  @Test
  void aUsedFolderIsRefused() throws IOException {
    List<String> before = output.lines();
    again("--k 2").refuses("add --resume to finish its batch, or --overwrite");
    assertThat(output.lines()).isEqualTo(before);
  }

  @Test
  void onlyChangedInputsAreSolvedAgainAndStaleRowsGo() throws IOException {
    List<String> before = output.lines();
    write(in.resolve("2.csv"), line(7));
    write(in.resolve("5.csv"), line(5));
    Files.delete(in.resolve("3.csv"));
    again("--k 1 --resume").endsWith(0);
    assertThat(output.byName().values())
        .extracting(Result::objective)
        .containsExactly(3.0, 21.0, 12.0, 15.0);
    assertThat(output.lines()).filteredOn(before::contains).hasSize(2);
    assertThat(output.summary("resumed")).isEqualTo(2L);
    assertThat(Files.readAllLines(out.resolve("tables/open/dualis-00000.json"))).hasSize(4);
  }

  @Test
  void aWiderSweepKeepsWhatWasRunAndOtherOptionsDoNot() throws IOException {
    again("--sweep k=1..2 --resume").endsWith(0);
    assertThat(List.of(output.summary("resumed"), output.summary("runs"))).containsExactly(4L, 8L);
    again("--k 2 --seed 9 --resume").endsWith(0);
    assertThat(List.of(output.summary("resumed"), output.summary("runs"))).containsExactly(0L, 4L);
  }

  @Test
  void aChangedSideTableChangesEveryRun(@TempDir Path side) throws IOException {
    Path sites = write(side.resolve("s.csv"), "id,x\ns,0\n");
    again("--k 1 --resume --table sites=" + sites).endsWith(0);
    write(sites, "id,x\ns,1\n");
    again("--k 1 --resume --table sites=" + sites).endsWith(0);
    assertThat(output.summary("resumed")).isEqualTo(0L);
  }

  @Test
  void lostRepeatedAndCutRowsAreMended() throws IOException {
    List<String> before = output.answers();
    List<Path> pieces = output.pieces();
    Files.delete(pieces.get(0));
    Files.copy(pieces.get(1), out.resolve("results/dualis-1-99999-0-0.json"));
    String whole = Files.readString(pieces.get(2));
    Files.writeString(pieces.get(2), whole.substring(0, whole.length() - 20));
    again("--k 1 --resume").endsWith(0);
    assertThat(output.answers()).isEqualTo(before);
    assertThat(output.summary("resumed")).isEqualTo(2L);
  }

  @Test
  void theFormatCanChangeWithoutSolvingAgain() throws IOException {
    List<String> before = output.lines();
    again("--k 1 --resume --out-format csv").endsWith(0);
    assertThat(out.resolve("results").toFile().list()).containsExactly("dualis-00000.csv");
    again("--k 1 --resume").endsWith(0);
    assertThat(output.lines()).isEqualTo(before);
    assertThat(out.resolve("tables/open").toFile().list()).containsExactly("dualis-00000.json");
  }

  @Test
  void overwritingRemovesOnlyWhatDualisWrote() throws IOException {
    List<Path> foreign =
        List.of(
            write(out.resolve("notes.txt"), "mine"),
            write(out.resolve("results/dualis-notes.txt"), "mine"),
            write(out.resolve("tables/open/mine.json"), "mine"));
    batch("k-median", write(out.resolve("input.csv"), line(9)), "--k 1 --overwrite --out", out)
        .endsWith(0);
    assertThat(foreign).allSatisfy(file -> assertThat(file).hasContent("mine"));
    assertThat(output.byName()).containsOnlyKeys("input.csv");
  }

  @Test
  void neitherAnInputNorAnotherProgramsSummaryIsOverwritten(@TempDir Path other)
      throws IOException {
    Path table = out.resolve("tables/open/dualis-00000.json");
    Path link = Files.createSymbolicLink(other.resolve("link.json"), table);
    again("--k 1 --overwrite --table sites=" + link).refuses("is an input");
    assertThat(table).exists();
    Files.move(link, in.resolve("link.json"));
    again("--k 1 --overwrite").refuses("is an input");
    assertThat(table).exists();
    write(other.resolve("summary.json"), "mine");
    batch("k-median", in, "--k 1 --overwrite --out", other).refuses("Dualis did not write");
  }

  @Test
  void aMistypedInputLosesNothing() throws IOException {
    batch("k-median", in.resolve("typo"), "--k 1 --resume --out", out).refuses("left as it was");
    assertThat(output.results()).hasSize(4);
    assertThat(out.resolve("summary.json")).exists();
  }

  @Test
  void aFolderOfANewerReleaseIsLeftAlone() throws IOException {
    write(out.resolve("_dualis/batch.json"), "{\"formatVersion\": 2}");
    again("--k 1 --overwrite").refuses("newer Dualis");
  }

  private Shell again(String options) {
    return batch("k-median", in, options, "--out", out);
  }
}
