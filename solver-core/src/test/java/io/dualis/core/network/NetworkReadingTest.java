package io.dualis.core.network;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Options;
import io.dualis.core.api.Result;
import io.dualis.core.io.Source;
import io.dualis.core.network.model.Kind;
import io.dualis.core.network.model.Network;
import io.dualis.core.run.InstanceReader;
import io.dualis.core.run.Runner;
import java.io.IOException;
import java.io.StringWriter;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class NetworkReadingTest {
  private static final String GRAPH = "SECTION Graph|Nodes 3|Edges 2|E 1 2 4|E 2 3 1.5|END|";
  private static final String SNDLIB =
      "?SNDlib native format|NODES (| A ( 1 2 )| B| C ( 3 4 )|)|LINKS ( # remark"
          + "| L1 ( A B ) 0 0 0 7 ( 10 3 )| L2 ( B C ) 0 0 0 0 ( 10 5 40 9 )|)"
          + "|DEMANDS (| D ( A C ) 1 25.0 UNLIMITED|)|ADMISSIBLE_PATHS (| D (|  P ( L1 L2 )| )|)|";

  static Stream<Arguments> files() {
    return Stream.of(
        arguments(
            Kind.STEINER_TREE,
            "33D32945 STP|" + GRAPH + "SECTION Terminals|Terminals 2|T 1|T 3|END|EOF",
            5.5),
        arguments(
            Kind.STEINER_TREE,
            GRAPH.toLowerCase(Locale.ROOT)
                + "section terminals|t 1|t 2|end|SECTION Tree Decomposition|1 2|END",
            4),
        arguments(
            Kind.STEINER_TREE,
            GRAPH + "SECTION Terminals|T 1|T 3|END|SECTION NodeWeights|NW 1|NW 10|NW 0|END",
            16.5),
        arguments(
            Kind.PRIZE_COLLECTING_STEINER_TREE,
            GRAPH + "SECTION Terminals|Terminals 2|TP 1 3|TP 3 9|END",
            3),
        arguments(
            Kind.PRIZE_COLLECTING_STEINER_TREE,
            GRAPH + "SECTION Terminals|Terminals 2|RootP 1|TP 3 9|END",
            5.5),
        arguments(Kind.STEINER_FOREST, GRAPH + "SECTION Terminals|Terminals 2|TP 3 2|END", 1.5),
        arguments(
            Kind.DIRECTED_STEINER_TREE,
            "SECTION Graph|Nodes 2|Arcs 2|A 1 2 4|A 2 1 3|END|SECTION Terminals|Terminals 2|Root 2|T 1|T 2|END",
            3),
        arguments(Kind.DIRECTED_STEINER_TREE, GRAPH + "SECTION Terminals|Root 3|T 1|END", 5.5),
        arguments(
            Kind.DIRECTED_STEINER_FOREST,
            "SECTION Graph|Nodes 2|Arcs 2|A 1 2 4|A 2 1 3|END|SECTION Terminals|Root 2|T 1|END",
            3),
        arguments(Kind.STEINER_TREE, SNDLIB, 12),
        arguments(Kind.DIRECTED_STEINER_FOREST, SNDLIB.replace("D ( A C", "D ( C A"), 12),
        arguments(Kind.BUY_AT_BULK, SNDLIB, 7 + 3 * 3 + 9),
        arguments(Kind.SURVIVABLE_NETWORK, "from,to,cost|a,b,1|a,b,2|a,b,4|", 3),
        arguments(Kind.NETWORK_ACTIVATION, "id,x,y|a,0,0|b,3,0|c,0,4|", 16 + 25 + 25),
        arguments(
            Kind.NETWORK_ACTIVATION,
            "src,dst,srcLevel,dstLevel|a,b,1,5|b,a,1,2|b,c,1,1|c,a,1,1|",
            4));
  }

  @ParameterizedTest
  @MethodSource("files")
  void eachDialectGivesItsOptimum(Kind kind, String lines, double optimum) {
    Result result =
        Runner.solve(
                new NetworkProblem(kind),
                read(kind, lines),
                Options.none().with(Options.TIME_LIMIT, 0.1))
            .result();
    assertThat(result.objective().doubleValue()).isEqualTo(optimum);
  }

  @ParameterizedTest
  @MethodSource("files")
  void aFileThatIsCutShortNeverCrashes(Kind kind, String lines) {
    int refused = 0;
    for (int cut = 0; cut < lines.length(); cut++) {
      try {
        read(kind, lines.substring(0, cut));
      } catch (BadInputException expected) {
        refused++;
      }
    }
    assertThat(refused).isPositive();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '"',
      textBlock =
          """
          STEINER_TREE => SECTION Terminals|T 1|T 4|END => line 9
          STEINER_TREE => SECTION Terminals|Terminals 3|T 1|T 2|END => declares 3 terminals
          STEINER_TREE => SECTION Terminals|T 1 => has no END
          STEINER_TREE => SECTION Terminals|TP 1 2|END => a prize or a pair
          STEINER_TREE => EOF => the table terminals
          PRIZE_COLLECTING_STEINER_TREE => EOF => no SECTION Terminals
          STEINER_FOREST => SECTION Terminals|Terminals 2|TP 1 2|TP 2 3|END => of this kind
          PRIZE_COLLECTING_STEINER_TREE => SECTION Terminals|TP 1 -2|END => must not be negative
          """)
  void faultsAreNamed(Kind kind, String lines, String message) {
    assertThatThrownBy(() -> read(kind, GRAPH + lines))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @EnumSource
  void generatedInstancesAreSolved(Kind kind) throws IOException {
    NetworkProblem problem = new NetworkProblem(kind);
    StringWriter text = new StringWriter();
    problem.generator().write(Options.none(), 1, text);
    Result result =
        Runner.solve(
                problem, read(kind, text.toString()), Options.none().with(Options.TIME_LIMIT, 0.1))
            .result();
    assertThat(result.status().hasSolution()).as(result.message()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Terminals|a|c",
        "Terminals|id|a|c",
        "Terminals|north region|Node|a|c",
        "Terminals||id|a|c"
      })
  void titlesAboveTerminalsArePassedOver(String lines) {
    Network network = withTerminals(lines);
    assertThat(network.ids(network.terminals())).containsExactly("a", "c");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      value = {
        "a|c => first row is a node",
        "a|id|c => first row is a node",
        "Towns|a|c => rename the column that holds the nodes to id",
        "Towns|a|id|c => no column is called id"
      })
  void noTerminalIsTakenForATitle(String lines, String message) {
    assertThatThrownBy(() -> withTerminals(lines))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  private static Network withTerminals(String lines) {
    return InstanceReader.read(
            new NetworkProblem(Kind.STEINER_TREE),
            file("src,dst|a,b|b,c"),
            Map.of("terminals", file(lines)),
            Options.none())
        .instance();
  }

  private static Source file(String lines) {
    return Source.of("network.txt", lines.replace('|', '\n').getBytes(UTF_8));
  }

  private static Network read(Kind kind, String lines) {
    return InstanceReader.read(new NetworkProblem(kind), file(lines), Options.none()).instance();
  }
}
