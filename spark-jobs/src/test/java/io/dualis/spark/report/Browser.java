package io.dualis.spark.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.dualis.core.io.Json;
import io.dualis.spark.testing.PageData;
import io.dualis.spark.testing.Shell;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.openqa.selenium.By;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** Headless Chromium from the PATH, which can resolve no host. */
final class Browser implements AutoCloseable {
  /** For each chart, the number of pixels in a colour, which its axes and texts lack. */
  private static final String COLOURS =
      """
      return [...document.querySelectorAll('.chart')].map(chart => {
        const canvas = chart.querySelector('canvas');
        const pixels = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data;
        let coloured = 0;
        for (let i = 0; i < pixels.length; i += 4) {
          const [r, g, b, alpha] = pixels.subarray(i, i + 4);
          if (alpha > 100 && Math.max(r, g, b) - Math.min(r, g, b) > 60) coloured++;
        }
        return coloured;
      });
      """;

  final ChromeDriver driver;
  private String address = "";

  private Browser(File browser, File chromedriver) {
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(browser)
            .addArguments(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--disable-dev-shm-usage",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--no-proxy-server",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--window-size=1280,1000");
    if ("root".equals(System.getProperty("user.name"))) {
      options.addArguments("--no-sandbox");
    }
    options.setCapability("goog:loggingPrefs", Map.of("browser", "ALL", "performance", "ALL"));
    driver =
        new ChromeDriver(
            new ChromeDriverService.Builder().usingDriverExecutable(chromedriver).build(), options);
    driver.manage().timeouts().implicitlyWait(Duration.ofSeconds(30));
    driver.get("about:blank");
  }

  static Optional<Browser> start() {
    return onPath("chromium", "chromium-browser", "google-chrome")
        .flatMap(browser -> onPath("chromedriver").map(driver -> new Browser(browser, driver)));
  }

  /** Opens a folder's report, and keeps a picture of it under this name. */
  void open(Path folder, String name) throws IOException {
    address = folder.resolve("report.html").toUri().toString();
    requests();
    driver.manage().logs().get("browser");
    driver.get(address);
    driver.findElement(By.cssSelector("body[data-drawn]"));
    Map<String, Object> whole =
        Map.of(
            "x",
            0,
            "y",
            0,
            "width",
            1280,
            "height",
            run("return document.documentElement.scrollHeight"),
            "scale",
            1);
    Object png =
        driver
            .executeCdpCommand(
                "Page.captureScreenshot", Map.of("captureBeyondViewport", true, "clip", whole))
            .get("data");
    Path pictures = Files.createDirectories(Shell.ROOT.resolve("spark-jobs/target/screenshots"));
    Files.write(pictures.resolve(name + ".png"), Base64.getDecoder().decode((String) png));
  }

  Object run(String script) {
    return driver.executeScript(script);
  }

  List<Long> colouredPixels() {
    return PageData.list(run(COLOURS)).stream().map(Long.class::cast).toList();
  }

  /** Asserts that the page has fetched nothing but itself, and logged nothing. */
  void assertQuiet() {
    assertThat(driver.manage().logs().get("browser").getAll()).isEmpty();
    assertThat(requests()).filteredOn(url -> !url.startsWith("data:")).containsExactly(address);
  }

  @Override
  public void close() {
    driver.quit();
  }

  private List<String> requests() {
    return driver.manage().logs().get("performance").getAll().stream()
        .map(entry -> field(Json.read(entry.getMessage()), "message"))
        .filter(message -> field(message, "method").equals("Network.requestWillBeSent"))
        .map(message -> (String) field(field(field(message, "params"), "request"), "url"))
        .toList();
  }

  private static Object field(Object object, String name) {
    return ((Map<?, ?>) object).get(name);
  }

  private static Optional<File> onPath(String... names) {
    return Stream.of(names)
        .flatMap(
            name ->
                Stream.of(System.getenv("PATH").split(File.pathSeparator))
                    .map(place -> new File(place, name)))
        .filter(File::canExecute)
        .findFirst();
  }
}
