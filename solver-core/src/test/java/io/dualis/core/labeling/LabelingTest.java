package io.dualis.core.labeling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.dualis.core.Damage;
import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Options;
import io.dualis.core.api.Result;
import io.dualis.core.api.Status;
import io.dualis.core.graph.SimpleGraph;
import io.dualis.core.graph.format.GraphColumns;
import io.dualis.core.graph.shard.LocalGrid;
import io.dualis.core.io.Pixels;
import io.dualis.core.labeling.model.LabelGraph;
import io.dualis.core.labeling.model.Labeling;
import io.dualis.core.run.Verifier;
import io.dualis.core.spi.Rejection;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LabelingTest {

  private static final LabelingProblem PROBLEM = new LabelingProblem(true);

  @ParameterizedTest
  @CsvSource({
    "ab bc cd, tree, ''",
    "ab ac ad de, tree, ''",
    "ab bc de ef ad be cf, median, form a cycle",
    "ab bc cd da ef fg gh he ae bf cg dh, median, form a cycle",
    "ax ay az bx by bz, orientable-modular, have the medians",
    "ax ay az bx by bz cx cy cz, none, a band of squares",
    "ab bc ca, none, have no median",
    "ab bc cd de ef fa, none, have no median"
  })
  void agreesWithBruteForce(String labels, String shape, String witness) {
    Random random = new Random(labels.length());
    for (int trial = 0; trial < 130; trial++) {
      boolean anchored = trial % 3 > 0;
      Labeling instance =
          random(
              labels,
              random,
              2 + random.nextInt(labels.length() > 30 ? 3 : 4),
              anchored,
              trial % 4 == 0 ? 0.3 : 1);
      double optimum = optimum(instance, new int[instance.graph().nodeCount()], 0);
      for (String algorithm :
          trial % 10 == 1 ? List.of("auto", "expansion", "lp") : List.of("auto", "expansion")) {
        Result result =
            MetricLabeling.solve(instance, Options.none().with(Options.ALGORITHM, algorithm))
                .result();
        assertThat(result.verified()).as(result.message()).isTrue();
        assertThat(result.metrics()).containsEntry("labelGraph", shape);
        assertThat((String) result.metrics().getOrDefault("witness", "")).contains(witness);
        if (algorithm.equals("expansion")) {
          assertThat(result.objective().doubleValue())
              .isLessThanOrEqualTo(result.guarantee() * optimum + 1e-9);
        } else {
          assertThat(optimum)
              .isBetween(
                  result.bound().doubleValue() - 1e-9, result.objective().doubleValue() + 1e-9);
          if ((anchored && !shape.equals("none")) || labels.equals("ab bc cd")) {
            assertThat(result.objective().doubleValue() - result.bound().doubleValue())
                .isLessThan(1e-8);
          }
        }
      }
    }
  }

  @Test
  void aLargeInstanceOnAModularGraphIsProved() {
    Labeling instance = random("ax ay az bx by bz", new Random(1), 1000, true, 1);
    assertThat(MetricLabeling.solve(instance, Options.none()).result().status())
        .isEqualTo(Status.OPTIMAL);
  }

  @Test
  void oneLabelHasTheGuaranteeOne() {
    Labeling instance = Labeling.builder().edge("a", "b", 1).cost("a", "x", 2).build();
    Options options = Options.none().with(Options.ALGORITHM, "expansion");
    assertThat(MetricLabeling.solve(instance, options).result().guarantee()).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({
    "1, 1e10, 3e10, TREE",
    "1e-6, 1e5, 1e6, TREE",
    "0.1, 0.2, 0.3, TREE",
    "1e14, 1e14, 199999999999999, NONE"
  })
  void theClassHoldsForLengthsOfAnySize(double ab, double bc, double ac, LabelGraph.Shape shape) {
    Labeling.Builder builder =
        Labeling.builder().labelEdge("a", "b", ab).labelEdge("b", "c", bc).labelEdge("a", "c", ac);
    assertThat(builder.build().labelGraph().shape()).isEqualTo(shape);
    assertThatThrownBy(builder.labelEdge("c", "d", 1e13 * ab)::build)
        .hasMessageContaining("within a ratio of 1e12");
  }

  @ParameterizedTest
  @ValueSource(strings = {"png", "jpg", "gif", "bmp"})
  void aPictureIsReadWholeOrRefused(String format, @TempDir Path folder) throws IOException {
    BufferedImage image = new BufferedImage(32, 32, BufferedImage.TYPE_BYTE_GRAY);
    Random random = new Random(1);
    int[] greys =
        IntStream.range(0, 1024).map(at -> at < 256 ? 100 : random.nextInt(256)).toArray();
    image.getRaster().setSamples(0, 0, 32, 32, 0, greys);
    Path file = folder.resolve("picture." + format);
    ImageIO.write(image, format, file.toFile());
    assertThat(MetricLabeling.read(file, Options.none()).cost(0, 0)).isEqualTo(100);
    byte[] bytes = Files.readAllBytes(file);
    Files.write(file, Arrays.copyOf(bytes, bytes.length * 9 / 10));
    assertThatThrownBy(() -> MetricLabeling.read(file, Options.none()))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("damaged picture");
  }

  @ParameterizedTest
  @CsvSource({"'B,1', is not a node of the graph", "'b,1.0', are one number"})
  void aMisspeltAnchorIsRefused(String row, String fault, @TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("edges.csv"), "src,dst\na,b\n");
    Files.writeString(folder.resolve("anchors.csv"), "id,label\na,1\n" + row + "\n");
    assertThatThrownBy(() -> MetricLabeling.read(folder, Options.none()))
        .hasMessageContainingAll("line 3", fault);
  }

  @Test
  void anIdOptionWithoutATableOfNodesIsRefused(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("edges.csv"), "src,dst\na,b\n");
    Files.writeString(folder.resolve("anchors.csv"), "id,label\na,1\n");
    Options options = Options.none().with(GraphColumns.ID_OPTION, "name");
    assertThatThrownBy(() -> MetricLabeling.read(folder, options))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("there is no such table");
  }

  @Test
  void componentsThatAreSolvedApartGiveTheSameAnswer() {
    Labeling.Builder builder = Labeling.builder().labelEdge("x", "y", 2).labelEdge("y", "z", 1);
    IntStream.range(0, 9)
        .forEach(
            i -> builder.edge("a" + i, "b" + i, i).anchor("a" + i, "x", 4).cost("b" + i, "z", 1));
    Result split =
        LocalGrid.solve(PROBLEM, builder.build(), Options.none(), new LocalGrid(6, 1 << 30));
    assertThat(Verifier.check(PROBLEM, builder.build(), split)).isTrue();
    assertThat(List.of(split.objective(), split.bound()))
        .containsOnly(9L + 3 * (1 + 2 + 3 + 5 * 4));
  }

  @Test
  void aStereoPairGivesItsDisparityAsAPicture(@TempDir Path folder) throws IOException {
    int[] right = new Random(1).ints(30 * 8, 0, 256).toArray();
    int[] left =
        IntStream.range(0, right.length)
            .map(pixel -> right[pixel - Math.min(2, pixel % 30)])
            .toArray();
    Options options = Options.none().with("labels", "4");
    Labeling instance =
        MetricLabeling.stereo(
            Files.write(folder.resolve("l.png"), Pixels.png(30, left)),
            Files.write(folder.resolve("r.png"), Pixels.png(30, right)),
            options);
    assertThat(
            PROBLEM
                .illustrator()
                .picture(MetricLabeling.solve(instance, options).result())
                .orElseThrow()
                .png())
        .isEqualTo(Pixels.png(30, IntStream.generate(() -> 170).limit(right.length).toArray()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          assignment|a x|has no label
          assignment|a y; b y|cannot have
          assignment|a x; a x|repeated node
          assignment|a x; b x|the solution's is 5
          messages|a b 0-99|proves only 0
          messages|a b 0-1; b a 0-1|repeated edge
          """)
  void aDamagedTableIsRejected(String table, String rows, String fault) {
    Labeling instance =
        Labeling.builder()
            .edge("a", "b", 2)
            .anchor("a", "x", Double.POSITIVE_INFINITY)
            .anchor("b", "y", 5)
            .build();
    Result damaged =
        Damage.with(MetricLabeling.solve(instance, Options.none()).result(), table, rows);
    assertThatThrownBy(() -> Verifier.check(PROBLEM, instance, damaged))
        .isInstanceOf(Rejection.class)
        .hasMessageContaining(fault);
  }

  private static Labeling random(
      String labelEdges, Random random, int nodes, boolean anchored, double unit) {
    Labeling.Builder builder = Labeling.builder();
    Stream.of(labelEdges.split(" "))
        .forEach(edge -> builder.labelEdge(edge.substring(0, 1), edge.substring(1), unit));
    List<String> labels = builder.labels();
    for (int node = 0; node < nodes; node++) {
      for (int row = 0; row < 3; row++) {
        builder.edge("" + node, "" + random.nextInt(nodes), random.nextInt(3));
        double weight =
            row == 0 && random.nextInt(5) == 0 ? Double.POSITIVE_INFINITY : random.nextInt(6);
        builder.anchor("" + node, labels.get(random.nextInt(labels.size())), anchored ? weight : 0);
      }
      for (int label = 0; !anchored && label < labels.size(); label++) {
        if (random.nextInt(6) > 0) {
          builder.cost("" + node, labels.get(label), unit * random.nextInt(12));
        }
      }
    }
    return builder.build();
  }

  private static double optimum(Labeling instance, int[] labels, int node) {
    SimpleGraph graph = instance.graph();
    if (node == labels.length) {
      return IntStream.range(0, graph.edgeCount())
          .mapToDouble(
              edge ->
                  instance.weight(edge)
                      * instance
                          .metric()
                          .distance(labels[graph.source(edge)], labels[graph.target(edge)]))
          .sum();
    }
    double best = Double.POSITIVE_INFINITY;
    for (labels[node] = 0; labels[node] < instance.metric().size(); labels[node]++) {
      best =
          Math.min(best, instance.cost(node, labels[node]) + optimum(instance, labels, node + 1));
    }
    return best;
  }
}
