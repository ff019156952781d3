package io.dualis.core.network;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.dualis.core.api.Options;
import io.dualis.core.api.Result;
import io.dualis.core.figure.Figure;
import io.dualis.core.io.Source;
import io.dualis.core.network.model.Kind;
import io.dualis.core.network.model.Network;
import io.dualis.core.run.InstanceReader;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NetworkPlacesTest {
  private static final String EDGES =
      "\"edges\": [{\"src\": \"a\", \"dst\": \"b\"}], \"terminals\": [{\"id\": \"b\"}, {\"id\": \"a\"}]";

  private final NetworkProblem problem = new NetworkProblem(Kind.STEINER_TREE);

  @Test
  void aTableOfNodesPutsThemOnEarth() {
    Figure figure =
        drawn(json("{'id': 'a', 'Lat': 48.1, 'lng': 11.6}, {'id': 'b', 'Lat': -3, 'lng': 7}"));
    assertThat(figure.content())
        .containsEntry("earth", true)
        .containsEntry("labels", List.of("a", "b"))
        .containsEntry("places", List.of(List.of(11.6, 48.1), List.of(7.0, -3.0)));
    assertThat(figure.note()).isEmpty();
  }

  @Test
  void sndlibPlacesBeyondThePolesAreInAPlane() {
    Figure figure =
        drawn(
            """
        ?SNDlib native format; type: network; version: 1.0
        NODES (
          a ( 94.00 145.00 )
          b ( 26.00 348.00 )
        )
        LINKS (
          L1 ( a b ) 0.00 0.00 0.00 5.00 ( )
        )
        DEMANDS (
          D1 ( a b ) 1 3.00 UNLIMITED
        )
        """);
    assertThat(figure.content())
        .doesNotContainKey("earth")
        .containsEntry("places", List.of(List.of(94.0, 145.0), List.of(26.0, 348.0)));
  }

  @Test
  void theCoordinatesOfAnStpFileGoByNode() {
    Figure figure =
        drawn(
            """
        33D32945 STP File
        SECTION Graph
        Nodes 2
        Edges 1
        E 1 2 7
        END
        SECTION Terminals
        T 1
        T 2
        END
        SECTION Coordinates
        DD 2 30 40
        DD 1 10 20
        END
        EOF
        """);
    assertThat(figure.content())
        .containsEntry("labels", List.of("1", "2"))
        .containsEntry("places", List.of(List.of(10.0, 20.0), List.of(30.0, 40.0)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"'y': 'north'", "'y': 1e200", "'y': null"})
  void aFaultyPlaceIsNotedAndRefusesNothing(String cell) {
    String text = json("{'id': 'a', 'x': 1, 'y': 2}, {'id': 'b', 'x': 3, " + cell + "}");
    assertThat(read(text).notes()).containsEntry("ignoredPlaces", true);
    assertThat(drawn(text).content()).containsEntry("places", List.of());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'id': 'a', 'x': 1, 'y': 2}",
        "{'id': 'a', 'x': 0, 'y': 0}, {'id': 'b', 'x': 0, 'y': 0}"
      })
  void nodesWithoutPlacesOfTheirOwnAreLaidOut(String nodes) {
    Figure figure = drawn(json(nodes));
    assertThat(figure.content()).containsEntry("places", List.of());
    assertThat(figure.note()).contains("Places carry no meaning");
  }

  @Test
  void emptyDegreesYieldToAPlane() {
    String text =
        json(
            "{'id': 'a', 'lat': null, 'lon': '', 'x': 1, 'y': 2}, {'id': 'b', 'lat': '', 'lon': '', 'x': 3, 'y': 4}");
    assertThat(read(text).notes()).doesNotContainKey("ignoredPlaces");
    assertThat(drawn(text).content())
        .containsEntry("places", List.of(List.of(1.0, 2.0), List.of(3.0, 4.0)));
  }

  @Test
  void theNoteSaysWhatThePlacesHide() {
    String placed = "{'id': 'a', 'x': 1, 'y': 2}";
    assertThat(drawn(json(placed)).note()).contains("some nodes lack coordinates");
    assertThat(
            drawn(json(placed + ", {'id': 'b', 'x': 1, 'y': 2}, {'id': 'c', 'x': 5, 'y': 2}"))
                .note())
        .contains("3 stand in 2 places");
  }

  private static String json(String nodes) {
    return "{\"nodes\": [" + nodes.replace('\'', '"') + "], " + EDGES + "}";
  }

  private Network read(String text) {
    return InstanceReader.read(problem, Source.of("network", text.getBytes(UTF_8)), Options.none())
        .instance();
  }

  private Figure drawn(String text) {
    Network network = read(text);
    Result result = NetworkDesign.STEINER_TREE.solve(network, Options.none()).result();
    return problem.illustrator().figures(result, network).get(0);
  }
}
