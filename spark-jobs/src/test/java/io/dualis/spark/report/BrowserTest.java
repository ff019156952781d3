package io.dualis.spark.report;

import static io.dualis.spark.testing.Shell.EXAMPLES;
import static io.dualis.spark.testing.Shell.dualis;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.dualis.core.io.Json;
import io.dualis.core.io.Pixels;
import io.dualis.spark.testing.Output;
import io.dualis.spark.testing.PageData;
import io.dualis.spark.testing.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;

/** Opens reports in Chromium, and leaves their pictures in target/screenshots. */
class BrowserTest {
  private static final List<String> HOSTILE =
      List.of(
          "</script><img src=x onerror=alert(1)>", "<!--<script>", "{b}{a|x}", "__proto__", "&lt");

  /** Shows the tooltip of each item of each chart, and returns their texts. */
  private static final String TOOLTIPS =
      """
      const texts = [];
      for (const box of document.querySelectorAll('.chart')) {
        const chart = echarts.getInstanceByDom(box);
        chart.getOption().series.forEach((series, seriesIndex) => series.data.forEach((_, dataIndex) => {
          chart.dispatchAction({type: 'showTip', seriesIndex, dataIndex});
          texts.push(box.querySelector('.tip')?.textContent);
        }));
      }
      return texts.join('\\n');
      """;

  private static Browser browser;

  @TempDir Path folder;

  @BeforeAll
  static void start() {
    browser = Browser.start().orElse(null);
    if (browser == null) {
      System.err.println(
          "The browser tests are skipped: chromium and chromedriver are not on the PATH.");
    }
  }

  @BeforeEach
  void requireBrowser() {
    assumeTrue(browser != null, "skipped: chromium and chromedriver are not on the PATH");
  }

  @AfterAll
  static void stop() {
    if (browser != null) {
      browser.close();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      map      | 2 | k-median             | k-median/regions/ohio.csv | --k=3
      split    | 2 | capacitated-k-median | capacitated               | --k=4
      scatter  | 2 | k-means              | k-means/customers.csv     | --k=3
      stars    | 2 | k-median             | k-median/roads.pmed       | --seed=1
      tree     | 1 | steiner-tree         | network/fibre             | --seed=1
      arrows   | 1 | directed-steiner-forest | network/backbone       | --seed=1
      cut      | 1 | survivable-network   | network/backbone          | --requirement=9
      market   | 1 | stability            | stability/roommates.csv   | --seed=1
      flow     | 1 | min-cost-multiflow   | multiflow                 | --seed=1
      labels   | 1 | zero-extension       | labeling                  | --seed=1
      plan     | 1 | wsp                  | wsp/purchase-order.json   | --seed=1
      conflict | 1 | wsp                  | wsp/short-staffed.json    | --seed=1
      front    | 1 | bi-objective-wsp     | valued-wsp/month-end      | --seed=1
      """)
  void aRunIsDrawn(String name, int charts, String problem, String example, String options)
      throws IOException {
    dualis("solve", problem, EXAMPLES.resolve(example), options, "--out", folder).endsWith(0);
    open(name, charts);
    browser.run(TOOLTIPS);
    browser.assertQuiet();
  }

  @Test
  void aLinkTakesTheShortWayRoundTheWorld(@TempDir Path inputs) throws IOException {
    Output.write(inputs.resolve("nodes.csv"), "id,lat,lon\nTokyo,36,140\nLA,34,-118\nRome,42,12\n");
    Output.write(inputs.resolve("edges.csv"), "src,dst\nTokyo,LA\nLA,Rome\n");
    Output.write(inputs.resolve("terminals.csv"), "id\nTokyo\nRome\n");
    dualis("solve steiner-tree", inputs, "--out", folder).endsWith(0);
    open("world", 1);
    String spans =
        "return echarts.getInstanceByDom(document.querySelector('.chart')).getOption().series[1].data.map(({coords}) => Math.abs(coords[0][0] - coords[1][0]))";
    assertThat(numbers(spans)).containsExactlyInAnyOrder(102.0, 102.0, 130.0);
    assertThat((String) browser.run(TOOLTIPS)).contains("Tokyo – LA", "LA – Rome");
    browser.assertQuiet();
  }

  @Test
  void aLabelledImageIsShown(@TempDir Path inputs) throws IOException {
    Path image =
        Files.write(
            inputs.resolve("ramp.png"),
            Pixels.png(30, IntStream.range(0, 600).map(pixel -> pixel % 30 * 8).toArray()));
    dualis("solve metric-labeling", image, "--labels 4 --out", folder).endsWith(0);
    open("image", 0);
    assertThat(browser.run("return document.querySelector('img').naturalWidth")).isEqualTo(30L);
    browser.assertQuiet();
  }

  @Test
  void aBatchIsDrawnAndItsTableSorts() throws IOException {
    Shell.batch(
            "k-median",
            EXAMPLES.resolve("k-median/regions"),
            "--sweep k=1..8 --sweep algorithm=auto,swap --out",
            folder)
        .endsWith(0);
    open("batch", 6);
    String cells =
        "return [...document.querySelectorAll('section:last-child td:nth-child(6)')].map(cell => Number(cell.textContent.replaceAll(',', '')))";
    WebElement heading =
        browser.driver.findElement(By.xpath("//section[last()]//button[.='objective']"));
    heading.click();
    assertThat(numbers(cells)).hasSize(15).isSorted();
    heading.click();
    assertThat(numbers(cells)).isSortedAccordingTo(Comparator.reverseOrder());

    String curve =
        "return echarts.getInstanceByDom(document.querySelector('select + .chart')).getOption().series[0].data.flat()";
    List<Double> mean = numbers(curve);
    browser.driver.findElement(By.cssSelector("option:last-child")).click();
    assertThat(numbers(curve)).hasSize(16).isNotEqualTo(mean);
    browser.assertQuiet();
  }

  @Test
  void idsOfARunStayText(@TempDir Path inputs) throws IOException {
    Map<String, Object> points =
        Map.of(
            "clients",
            HOSTILE.stream().map(id -> Map.of("id", id, "x", id.length(), "y", 1)).toList());
    Map<String, Object> workflow =
        Map.of(
            "authorisations",
            HOSTILE.stream().map(id -> Map.of("user", id, "step", id)).toList(),
            "constraints",
            List.of());
    Map<String, Object> market =
        Map.of("edges", HOSTILE.stream().map(id -> Map.of("src", id, "dst", id + "'")).toList());
    for (Map.Entry<String, Map<String, Object>> run :
        Map.of("k-median --k 5", points, "wsp", workflow, "stability", market).entrySet()) {
      Path input = Output.write(inputs.resolve("<b>.json"), Json.write(run.getValue()));
      dualis("solve", run.getKey(), input, "--overwrite --out", folder).endsWith(0);
      open("ids", run.getValue() == points ? 2 : 1);
      assertThat((String) browser.run(TOOLTIPS)).contains(HOSTILE);
      assertTextOnly();
    }
  }

  @Test
  void idsOfABatchStayText() throws IOException {
    BatchFolder.write(
        folder,
        HOSTILE.stream()
            .flatMap(
                id ->
                    HOSTILE.stream()
                        .flatMap(
                            other ->
                                Stream.of(
                                    BatchFolder.run("k-median", id, id, Map.of(id, other), 2L, 1L)
                                        .message(id)))));
    dualis("report", folder).endsWith(0);
    browser.open(folder, "batch-ids");
    assertThat((String) browser.run(TOOLTIPS)).contains(HOSTILE);
    assertTextOnly();
  }

  private void open(String name, int charts) throws IOException {
    dualis("report", folder).endsWith(0);
    browser.open(folder, name);
    assertThat(browser.colouredPixels()).hasSize(charts).allMatch(pixels -> pixels > 100);
  }

  private static void assertTextOnly() {
    assertThat((String) browser.run("return document.querySelector('main').textContent"))
        .contains(HOSTILE);
    assertThat(browser.run("return document.querySelectorAll('img, b, script').length"))
        .as("our own three scripts")
        .isEqualTo(3L);
    browser.assertQuiet();
  }

  private static List<Double> numbers(String script) {
    return PageData.list(browser.run(script)).stream()
        .map(number -> ((Number) number).doubleValue())
        .toList();
  }
}
