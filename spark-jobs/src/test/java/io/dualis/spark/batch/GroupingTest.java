package io.dualis.spark.batch;

import static io.dualis.spark.testing.Output.write;
import static io.dualis.spark.testing.Shell.batch;
import static org.assertj.core.api.Assertions.assertThat;

import io.dualis.core.api.Result;
import io.dualis.core.api.Status;
import io.dualis.spark.testing.LocalSpark;
import io.dualis.spark.testing.Output;
import io.dualis.spark.testing.Shell;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GroupingTest {
  /** The key is a number, which must not be taken for a coordinate. */
  private static final String CLIENTS =
      "region,id,p\n1,a,0\n2,a,0\n1,b,1.5\n2,b,10\n2,c,30\n1,c,4.5\n,z,7\n";

  @TempDir Path in;
  @TempDir Path out;

  @Test
  void everyKindOfTableGivesTheSameAnswers() throws IOException {
    Path csv = write(in.resolve("points.csv"), CLIENTS);
    group(csv).endsWith(0);
    assertThat(objectives()).containsExactly(0.0, 4.5, 30.0);
    assertThat(new Output(out).byName()).containsOnlyKeys("region=", "region=1", "region=2");

    Dataset<Row> rows = read(csv);
    rows.repartition(3).write().parquet(in + "/parquet");
    rows.write().partitionBy("region").orc(in + "/orc");
    rows.repartition(2).write().json(in + "/json");
    rows.write()
        .partitionBy("region")
        .option("header", true)
        .option("compression", "gzip")
        .csv(in + "/csv");
    rows.write().saveAsTable("grouped_points");
    String saved = "\uFEFFPoints;;\r\n\r\n" + CLIENTS.replace(',', ';').replace('.', ',');
    Files.write(in.resolve("saved.csv"), saved.getBytes(StandardCharsets.UTF_16LE));
    for (Object input :
        List.of(
            in + "/parquet",
            in + "/orc",
            in + "/json",
            in + "/csv",
            in + "/saved.csv",
            "table:grouped_points")) {
      group(input).endsWith(0);
      assertThat(objectives()).as("%s", input).containsExactly(0.0, 4.5, 30.0);
    }
  }

  @Test
  void aTableWithoutGroupingIsOneInstance() throws IOException {
    read(write(in.resolve("a.csv"), Output.line(10)))
        .repartition(2)
        .write()
        .parquet(in + "/all/points");
    write(in.resolve("all/broken.parquet"), "not Parquet");
    Path sites = write(in.resolve("s.csv"), "id,x\ns,0\n");
    batch("k-median", in.resolve("all"), "--k 1 --table sites=" + sites, "--out", out)
        .refuses("broken.parquet");
    assertThat(new Output(out).byName()).containsOnlyKeys("points", "broken.parquet");
    assertThat(new Output(out).byName().get("points").objective()).isEqualTo(40.0);
  }

  @Test
  void sideTablesAreSharedOrCoGroupedByTheKeyColumnsThatTheyHave() throws IOException {
    Path clients = write(in.resolve("c.csv"), "day,region,x\nmon,n,0\nmon,s,10\ntue,n,1\n");
    Map<String, List<Double>> expected =
        Map.of(
            "id,x\np,100\n", List.of(100.0, 90.0, 99.0),
            "Region,id,x\nn,p,5\ns,p,50\nw,p,0\n", List.of(5.0, 40.0, 4.0),
            "region,day,id,x\nn,mon,p,2\ns,mon,p,13\nn,tue,p,9\n", List.of(2.0, 3.0, 8.0));
    for (Map.Entry<String, List<Double>> sites : expected.entrySet()) {
      Path file = write(in.resolve("s.csv"), sites.getKey());
      batch(
              "k-median",
              clients,
              "--group-by day,region --k 1 --resume --table sites=" + file,
              "--out",
              out)
          .endsWith(0);
      assertThat(objectives()).isEqualTo(sites.getValue());
    }
  }

  @Test
  void aGroupWithoutSitesDoesNotUseItsClientsAsSites() throws IOException {
    write(in.resolve("clients.csv"), "region,x\nn,0\ns,1\n");
    write(in.resolve("sites.csv"), "region,id,x\nn,p,5\nw,p,5\n");
    assertThat(group(in).err()).contains("1 group had rows only in side tables");
    Map<String, Result> rows = new Output(out).byName();
    assertThat(rows.get("region=n").objective()).isEqualTo(5.0);
    assertThat(rows.get("region=s").status().hasSolution()).isFalse();
  }

  @Test
  void eachTenantIsAWorkflow() throws IOException {
    Path users = write(in.resolve("u.csv"), "tenant,user,step\nt1,u,a\nt1,u,b\nt2,u,a\nt2,v,b\n");
    Path rules =
        write(in.resolve("r.jsonl"), "{\"type\": \"separation\", \"steps\": [\"a\", \"b\"]}\n");
    LocalSpark.session().read().json(rules.toString()).write().parquet(in + "/rules");
    for (Path table : List.of(rules, in.resolve("rules"))) {
      batch(
              "wsp",
              users,
              "--group-by tenant --overwrite --table constraints=" + table,
              "--out",
              out)
          .endsWith(0);
      assertThat(new Output(out).byName().values())
          .extracting(Result::status)
          .containsExactly(Status.INFEASIBLE, Status.FEASIBLE);
    }
  }

  @Test
  void aBadRowSpoilsOnlyItsGroupIfItsKeyIsCertain() throws IOException {
    group(write(in.resolve("a.csv"), CLIENTS + "1,d,NaN\n3,e,1,5\n")).endsWith(2);
    Map<String, Result> rows = new Output(out).byName();
    assertThat(rows.get("region=1").message()).contains("a.csv, line 9: p is 'NaN'");
    assertThat(rows.get("region=3").message()).contains("a.csv, line 10", "4 fields");
    assertThat(rows.get("region=2").objective()).isEqualTo(30.0);
    group(write(in.resolve("a.csv"), "x,region\n1,n\n1,5,n\n")).refuses("a.csv, line 3");
    group(write(in.resolve("a.csv"), "x,regoin\n1,n\n")).refuses("did you mean 'regoin'?");
    assertThat(new Output(out).byName()).hasSize(4);
  }

  @Test
  void aGroupsNumbersFollowTheWholeFile() throws IOException {
    group(write(in.resolve("a.csv"), "region,x\nn,0\nn,\"1,500\"\ns,\"0,5\"\n")).endsWith(0);
    assertThat(objectives()).containsExactly(1.5, 0.0);
  }

  @Test
  void onlyTheGroupsThatChangedAreSolvedAgain() throws IOException {
    Path csv = write(in.resolve("a.csv"), CLIENTS);
    group(csv).endsWith(0);
    write(csv, CLIENTS.replace("1,a,0\n", "1,a,0\n1,new,1.5\n"));
    batch("k-median", csv, "--group-by region --k 1 --resume --out", out).endsWith(0);
    assertThat(new Output(out).summary("resumed")).isEqualTo(2L);
    assertThat(new Output(out).byName().get("region=1").metrics()).containsEntry("clients", 4L);
  }

  @Test
  void columnarSideTablesInAFolderAreNotTakenForClients() throws IOException {
    read(write(in.resolve("c.csv"), "region,x\nn,0\nn,10\n")).write().parquet(in + "/all/clients");
    read(write(in.resolve("s.csv"), "region,id,x\nn,p,100\ns,q,0\n"))
        .write()
        .partitionBy("region")
        .parquet(in + "/all/sites");
    group(in.resolve("all")).endsWith(0);
    assertThat(objectives()).containsExactly(190.0);
    batch(
            "k-median",
            in + "/all/clients --table sites=" + in + "/all/sites/*",
            "--group-by Region --k 1 --overwrite --out",
            out)
        .endsWith(0);
    assertThat(objectives()).containsExactly(190.0);
    write(in.resolve("all/sitse.csv"), "region,x\n");
    group(in.resolve("all")).refuses("sitse.csv is not named after a table");
  }

  @Test
  void partitionKeysStayText() {
    LocalSpark.session()
        .sql("SELECT * FROM VALUES ('007', 1), ('7', 2), ('1e3', 3) AS t(region, x)")
        .write()
        .partitionBy("region")
        .parquet(in + "/t");
    assertThat(group(in.resolve("t")).endsWith(0).out()).startsWith("3 runs");
  }

  @Test
  void aSideTableWhoseKeysFitNothingIsRefused() throws IOException {
    write(in.resolve("clients.csv"), "region,x\n1,0\n2,1\n");
    write(in.resolve("sites.csv"), "region,id,x\n1.0,p,5\n2.0,p,5\n");
    group(in).refuses("no key of the table sites");
    write(in.resolve("sites.csv"), "regoin,id,x\n1,p,5\n");
    group(in).refuses("has the column 'regoin'");
  }

  @Test
  void filesOfOneTableMayDifferInCaseAndJsonGroupsInColumns() throws IOException {
    write(in.resolve("csv/a.csv"), "Region,X\nn,0\n");
    write(in.resolve("csv/b.csv"), "x,region\n2,n\n");
    group(in.resolve("csv")).endsWith(0);
    assertThat(objectives()).containsExactly(2.0);
    group(
            write(
                in.resolve("a.jsonl"),
                "{\"region\":1,\"x\":0}\n{\"region\":2,\"x\":0,\"weight\":2}\n"))
        .endsWith(0);
  }

  @Test
  void aDamagedPageSpoilsOnlyItsOwnInstance() throws IOException {
    read(write(in.resolve("a.csv"), Output.line(10))).write().parquet(in + "/t");
    byte[] file =
        Files.readAllBytes(
            in.resolve("t").toFile().listFiles((d, name) -> name.startsWith("part"))[0].toPath());
    Files.write(Files.createDirectory(in.resolve("all")).resolve("good.parquet"), file);
    Arrays.fill(file, 4, 60, (byte) 0xFF);
    Files.write(in.resolve("all/bad.parquet"), file);
    batch("k-median", in.resolve("all"), "--k 1 --out", out).refuses("bad.parquet cannot be read");
    assertThat(new Output(out).byName().get("good.parquet").objective()).isEqualTo(30.0);
  }

  @Test
  void anEmptyTableIsAnEmptyBatchButAnEmptyFileIsRefused() throws IOException {
    group(write(in.resolve("a.csv"), "")).refuses("a.csv: the file is empty");
    group(write(in.resolve("a.csv"), "region,x\n")).endsWith(0);
    assertThat(new Output(out).summary("runs")).isEqualTo(0L);
  }

  @Test
  void flatTablesKeepAwkwardNamesAndValuesAsText() throws IOException {
    Path csv = write(in.resolve("a.csv"), "a.b `c`,Status,id,x\n=1+1,007,@p,0\n=1+1,007,q,0\n");
    Object key = new StringBuilder("a.b `c`,Status");
    batch("k-median", csv, "--k 1 --out-format parquet --out", out, "--group-by", key).endsWith(0);
    Dataset<Row> results = LocalSpark.session().read().parquet(out + "/results");
    Dataset<Row> assignment = LocalSpark.session().read().parquet(out + "/tables/assignment");
    assertThat(assignment.columns())
        .containsExactly("run", "a.b `c`", "group_Status", "client", "site", "share");
    assertThat(
            results
                .join(assignment, "run")
                .selectExpr("options['k']", "status", "client")
                .collectAsList())
        .extracting(Row::mkString)
        .containsExactlyInAnyOrder("1optimal@p", "1optimalq");

    batch("k-median", csv, "--k 1 --out-format csv --resume --out", out, "--group-by", key)
        .endsWith(0);
    assertThat(out.resolve("tables/assignment/dualis-00000.csv"))
        .content()
        .startsWith("run,a.b `c`,group_Status,client,site,share\n")
        .contains(",'=1+1,007,'@p,");
  }

  private Shell group(Object input) {
    return batch("k-median", input, "--group-by region --k 1 --overwrite --out", out);
  }

  private List<Double> objectives() throws IOException {
    return new Output(out)
        .byName().values().stream().map(result -> result.objective().doubleValue()).toList();
  }

  private static Dataset<Row> read(Path csv) {
    return LocalSpark.session()
        .read()
        .option("header", true)
        .option("inferSchema", true)
        .csv(csv.toString());
  }
}
