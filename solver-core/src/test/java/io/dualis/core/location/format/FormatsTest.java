package io.dualis.core.location.format;

import static io.dualis.core.location.format.Inputs.assertRefused;
import static io.dualis.core.location.format.Inputs.read;
import static io.dualis.core.location.format.Inputs.show;
import static org.assertj.core.api.Assertions.assertThat;

import io.dualis.core.location.model.LocationInstance;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormatsTest {
  private static String tsplib(int nodes, String kind, String rest) {
    return "NAME: test~TYPE : TSP~DIMENSION:" + nodes + "~EDGE_WEIGHT_TYPE : " + kind + "~" + rest;
  }

  @Test
  void pmedTakesShortestPathsAndTheLastOfRepeatedEdges() {
    LocationInstance instance = read(" 3 4 2~1 2 1~2 3 4~1 3 50~2 1 7~");
    assertThat(show(instance)).isEqualTo("1 2 3 / 1 0 7 11 / 2 7 0 4 / 3 11 4 0");
    assertThat(instance.statedK()).hasValue(2);
  }

  @Test
  void pmedForbidsPairsWithoutAPath() {
    assertThat(show(read("3 1 2~1 2 5"))).isEqualTo("1 2 3 / 1 0 5 - / 2 5 0 - / 3 - - 0");
  }

  @Test
  void wholePointsInSpaceAreNotTakenForPmed() {
    assertThat(read("5 2 1~7 0 3~9 9 9").notes()).containsEntry("dimensions", 3);
    assertThat(read("3 2 1~1 2 3~2 3 1", "--format=csv").notes()).containsEntry("dimensions", 3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          3 3 1~1 2 5~2 3 5 | line 3: the file ends after 2 of its 3 edges
          3 2 1~1 2 5~2 3 | line 3: the line ends where a length should be
          3 1 1~1 2 5~2 3 5 | line 3: the first line says 1 edges, but more follow
          3 2 1~1 2 5~2 4 5 | line 3: a node is '4'
          3 2 1~1 2 5~2 3 -5 | line 3: the length is '-5'
          2000000000 1 1~1 2 5 | at most 5000 nodes
          4000 2000000000 1~1 2 5 | ends after 1 of its 2000000000 edges
          """)
  void aDamagedPmedFileIsRefused(String text, String fault) {
    assertRefused(fault, text);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          EUC_2D  | 1 0 0~2 1 1       | | 1
          EUC_2D  | 1 0 0~2 2 2~EOF   | --rounding=floor | 2
          EUC_2D  | 1 0 0~2 2 2       | --metric=manhattan | 4
          CEIL_2D | 1 0 0~2 1 1       | | 2
          EUC_3D  | 1 0 0 0~2 1 2 2e0 | | 3
          MAN_2D  | 1 0 0~2 1.2 2     | | 3
          MAX_2D  | 1 0 0~2 1 2.6     | | 3
          ATT     | 1 0 0~2 30 40     | | 16
          GEO     | 1 0.00 0~2 0.30 0 | | 56
          GEO     | 1 -0.30 9~2 0.30 9~DEMAND_SECTION~1 4~2 5 | | 112
          """)
  void tsplibMeasuresAsItsHeaderSays(String kind, String nodes, String option, double distance) {
    LocationInstance instance = read(tsplib(2, kind, "NODE_COORD_SECTION~" + nodes), option);
    assertThat(instance.distance(0, 1)).isEqualTo(distance);
    assertThat(instance.distance(1, 1)).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "FULL_MATRIX, 999 1 2 3 1 999 4 5~2 4 999 6 3 5 6 999",
    "UPPER_ROW, 1 2 3~4 5~6",
    "LOWER_COL, 1 2 3 4 5 6",
    "LOWER_ROW, 1 2 4 3 5 6",
    "UPPER_COL, 1 2 4 3 5 6",
    "UPPER_DIAG_ROW, 0 1 2 3 0 4 5 0 6 0",
    "LOWER_DIAG_COL, 0 1 2 3 0 4 5 0 6 0",
    "LOWER_DIAG_ROW, 0 1 0 2 4 0 3 5 6 0~DISPLAY_DATA_SECTION~1 0 0~EOF",
    "UPPER_DIAG_COL, 0 1 0 2 4 0 3 5 6 0"
  })
  void tsplibMatricesComeInEveryShape(String shape, String values) {
    String rest = "EDGE_WEIGHT_FORMAT: " + shape + "~EDGE_WEIGHT_SECTION~" + values;
    assertThat(show(read(tsplib(4, "EXPLICIT", rest))))
        .isEqualTo("1 2 3 4 / 1 0 1 2 3 / 2 1 0 4 5 / 3 2 4 0 6 / 4 3 5 6 0");
  }

  @Test
  void anAsymmetricTsplibMatrixHasARowForEachClient() {
    String rest = "EDGE_WEIGHT_FORMAT: FULL_MATRIX~EDGE_WEIGHT_SECTION~0 2~3 0";
    assertThat(show(read(tsplib(2, "EXPLICIT", rest)))).isEqualTo("1 2 / 1 0 2 / 2 3 0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          3 | EUC_2D | NODE_COORD_SECTION~1 0 0~2 1 1~EOF | line 8: the section ends after 2 of its 3
          2000000000 | EUC_2D | NODE_COORD_SECTION~1 0 0 | ends after 1 of its 2000000000
          1 | EUC_2D | NODE_COORD_SECTION~1 0 0~2 1 1 | is DIMENSION too small?
          2 | EUC_2D | NODE_COORD_SECTION~1 0 0~2 1 | line 7: the line ends where a coordinate
          2 | EUC_2D | NODE_COORD_SECTION~1 0 0~1 1 1 | line 7: node '1' came before
          1 | EUC_2D | NODE_COORD_SECTION~1 0 0 0 | '0' follows 2 coordinates
          1 | EUC_2D | NODE_COORD_SECTION~1 0 nan | a coordinate is 'nan'
          1 | EUC_2D | EOF | ends without its NODE_COORD_SECTION
          1 | EUC_2D | DIMENSION: 2 | DIMENSION came before
          1 | EUC2D | EOF | did you mean 'EUC_2D'?
          2 | EXPLICIT | EDGE_WEIGHT_SECTION~1 | needs EDGE_WEIGHT_TYPE: EXPLICIT and an
          2000000000 | EXPLICIT | EDGE_WEIGHT_FORMAT: FULL_MATRIX~EDGE_WEIGHT_SECTION~1 | after 1 of
          """)
  void aDamagedTsplibFileIsRefused(int nodes, String kind, String rest, String fault) {
    assertRefused(fault, tsplib(nodes, kind, rest));
  }
}
