package io.dualis.core.location;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.dualis.core.api.Options;
import io.dualis.core.api.Result;
import io.dualis.core.location.model.LocationInstance;
import io.dualis.core.metric.Metric;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ScalarFallbackTest {
  private static String answer() {
    double[][] points = RandomInstances.points(new Random(1), 400, 6);
    LocationInstance instance = LocationInstance.ofPoints(points, Metric.EUCLIDEAN).build();
    Result result = KMedian.solve(instance, Options.none().with(KMedian.K, 8)).result();
    return result + " " + result.solution() + " " + result.certificate();
  }

  public static void main(String[] args) {
    System.out.print(answer());
  }

  @Test
  void aJvmWithoutTheVectorModuleGivesTheSameAnswer() throws IOException, InterruptedException {
    Process plain =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                ScalarFallbackTest.class.getName())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    assertThat(new String(plain.getInputStream().readAllBytes(), UTF_8)).isEqualTo(answer());
    assertThat(plain.waitFor()).isZero();
  }
}
