package io.dualis.spark.batch;

import static io.dualis.spark.testing.Output.line;
import static io.dualis.spark.testing.Output.write;
import static io.dualis.spark.testing.Shell.EXAMPLES;
import static io.dualis.spark.testing.Shell.batch;
import static io.dualis.spark.testing.Shell.dualis;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.dualis.core.api.Result;
import io.dualis.core.api.Status;
import io.dualis.spark.testing.Output;
import io.dualis.spark.testing.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileBatchTest {
  @TempDir Path in;
  private Path out;
  private Output output;

  @BeforeEach
  void chooseOutput(@TempDir Path elsewhere) {
    out = elsewhere.resolve("out");
    output = new Output(out);
  }

  @Test
  void everyFileGetsOneRowWhateverItsNameOrContent() throws IOException {
    List<String> good =
        List.of("plain.csv", "_first.csv", ".dot.csv", "a b#%20.csv", "[1].csv", "12:30.csv");
    for (String name : good) {
      write(in.resolve(name), line(10));
    }
    write(in.resolve("deep/er/nested.csv"), line(1));
    write(in.resolve("empty.csv"), "");
    write(in.resolve("bad.csv"), "id,x\na,NaN\nb,1\n");
    write(in.resolve(".DS_Store"), "litter");
    Files.createSymbolicLink(in.resolve("deep/loop"), in);

    Shell shell =
        batch("k-median", in, in.resolve("[1].csv"), in.resolve("gone.csv"), "--k 1 --out", out);

    shell.refuses("bad.csv, line 2: x is 'NaN'");
    assertThat(shell.out()).containsPattern("optimal +7").containsPattern("error +3");
    Map<String, Result> rows = output.byName();
    assertThat(rows).hasSize(10).containsKeys("empty.csv", "gone.csv", "nested.csv");
    assertThat(good).allSatisfy(name -> assertThat(rows.get(name).objective()).isEqualTo(30.0));
    assertThat(output.summary("runs")).isEqualTo(10L);
  }

  @Test
  void errorsCanBeAllowed() throws IOException {
    write(in.resolve("a.csv"), "");
    write(in.resolve("b.csv"), "");
    batch("k-median", in, "--k 1 --allow-errors 1 --out", out).endsWith(2);
    batch("k-median", in, "--k 1 --allow-errors 2 --resume --out", out).endsWith(0);
  }

  @Test
  void globsMatchAtEachLevel() throws IOException {
    for (String name : List.of("d1/a.csv", "d1/b.txt", "d2/_c.csv", "e/d.csv")) {
      write(in.resolve(name), line(1));
    }
    batch("k-median", in.resolve("d?/*.csv"), in.resolve("{d1,x}/a*"), "--k 1 --out", out)
        .endsWith(0);
    assertThat(output.results())
        .extracting(Result::instance)
        .containsExactlyInAnyOrder(in + "/d1/a.csv", in + "/d2/_c.csv");
  }

  @Test
  void neitherSideTablesNorTheOutputAreTakenForInstances() throws IOException {
    write(in.resolve("north.csv"), line(10));
    Path sites = write(in.resolve("sites.csv"), "id,x\ns,0\n");
    for (int time = 0; time < 2; time++) {
      batch("k-median", in, "--k 1 --overwrite --table sites=" + sites, "--out", in.resolve("out"))
          .endsWith(0);
      assertThat(new Output(in.resolve("out")).results())
          .extracting(Result::objective)
          .containsExactly(40.0);
    }
  }

  @Test
  void aFolderOfTablesIsOneInstanceAndRowsAreThoseOfSolve() throws IOException {
    batch("wsp", EXAMPLES.resolve("wsp"), "--out", out).endsWith(0);
    assertThat(output.byName()).containsKeys("expense-claim", "purchase-order.json");
    for (Result result : output.results()) {
      dualis("verify wsp", Path.of(result.instance()), "--result", out).endsWith(0);
      assertThat(dualis("solve wsp --json", Path.of(result.instance())).out())
          .contains("\"status\":\"" + result.status().label());
    }
  }

  @Test
  void aSweepRunsEachCombinationOnce() throws IOException {
    Path input = write(in.resolve("a.csv"), line(10));
    batch(
            "k-median",
            input,
            "--sweep k=1,1..3 --sweep algorithm=auto,swap --sweep seed=5..9:4 --out",
            out)
        .endsWith(0);
    assertThat(output.results()).extracting(Result::options).hasSize(12).doesNotHaveDuplicates();
    assertThat(output.results())
        .extracting(result -> result.options().asMap().get("k"), Result::objective)
        .containsOnly(tuple("1", 30.0), tuple("2", 10.0), tuple("3", 0.0));
  }

  @Test
  void aManifestMixesProblemsAndComparesWithReferences() throws IOException {
    write(in.resolve("data/a.csv"), line(10));
    write(in.resolve("data/s.csv"), "id,x\ns,0\n");
    Files.copy(EXAMPLES.resolve("wsp/odd-cycle.txt"), in.resolve("w.txt"));
    Path manifest =
        write(
            in.resolve("runs.csv"),
            """
            input;problem;k;time_limit;table:sites;reference;reference_kind
            data/a.csv;k-median;;;;30;optimal
            data/a.csv;k-median;;;;30;optimal
            data/a.csv;k-median;2;0,5;;8;peer-result
            data/a.csv;k-median;;;data/s.csv;;
            w.txt;wsp;;;;infeasible;verdict
            w.txt;wps;;;;;
            data/a.csv;k-median;many;;;;
            gone.csv;k-median;;;;5;optimal
            data/a.csv;k-median;;;;abc;
            """);

    Shell shell = batch("--manifest", manifest, "--k 1 --out", out);

    shell.refuses("runs.csv, line 7: there is no problem 'wps'; did you mean 'wsp'?");
    assertThat(shell.out())
        .containsPattern("mean excess +8.333%, at most 25.000%")
        .containsPattern("reference reached +2 of 3")
        .containsPattern("same verdict +1 of 1");
    assertThat(output.results())
        .filteredOn(result -> result.status() != Status.ERROR)
        .extracting(Result::objective)
        .containsExactlyInAnyOrder(30.0, 30.0, 10.0, 40.0, null);
    assertThat(output.summary("runs")).isEqualTo(9L);
  }

  @Test
  void aMisspeltManifestColumnStopsTheBatchBeforeItWrites() throws IOException {
    Path manifest = write(in.resolve("runs.csv"), "input,problem,sead\na.csv,wsp,2\n");
    batch("--manifest", manifest, "--out", out).refuses("did you mean '--seed'?");
    write(manifest, "input,problem\na.csv,wsp\n");
    batch("--manifest", manifest, "--table constrants=x --out", out)
        .refuses("did you mean 'constraints'?");
    batch("--manifest", manifest, "--sweep k=1..3 --out", out).refuses("has no option '--k'");
    assertThat(out).doesNotExist();
  }

  @Test
  void aFileNamedLikeATableHidesNoOtherInstance() throws IOException {
    for (String name :
        List.of("ohio.csv", "customers.csv", "one/clients.csv", "one/deeper/x.csv")) {
      write(in.resolve(name), line(1));
    }
    write(in.resolve("depots-1.csv"), "id,x\ns,0\n");
    batch("k-median", in, "--k 1 --table sites=" + in + "/depots-*", "--out", out).endsWith(0);
    assertThat(output.byName()).containsOnlyKeys("ohio.csv", "customers.csv", "one", "x.csv");
  }

  @Test
  void aUsersFileWhereResultsGoIsRefusedRatherThanSkipped() throws IOException {
    write(in.resolve("results/mine.csv"), line(1));
    batch("k-median", in, "--k 1 --resume --out", in).refuses("mine.csv is an input");
  }
}
