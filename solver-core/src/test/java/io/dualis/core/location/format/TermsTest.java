package io.dualis.core.location.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.dualis.core.api.BadInputException;
import io.dualis.core.location.CapacitatedProblem;
import io.dualis.core.location.FacilityLocationProblem;
import io.dualis.core.location.model.LocationInstance;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TermsTest {
  private static LocationInstance read(String text, String... extras) {
    return Inputs.read(new FacilityLocationProblem(), text, extras);
  }

  private static double[] openingCosts(LocationInstance instance) {
    return IntStream.range(0, instance.siteCount()).mapToDouble(instance::openingCost).toArray();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2 3~9 10.~9 20.~4~1 2~5~3 4~6~5 6|
          2 3~capacity 10~capacity 20~4~1~2~5~3 4~6 5 6~|
          2 3 9 10 9 20 4 1 2 5 3 4 6 5 6|--format=orlib-cap
          2 3~9 10~9 20~4 5 6~1 3 5~2 4 6|--format=holmberg
          FILE: a.txt~2 3 0~1 10 1 3 5~2 20 2 4~6|
          client,site,cost~1,1,1~1,2,2~2,1,3~2,2,4~3,1,5~3,2,6|sites=id,Fixed Cost~1,10~2,20
          id,x,y~1,1,0~2,3,0~3,5,0|sites=id,x,y,cost~1,0,0,10~2,-1,0,20
          """)
  void everyFormGivesTheSameInstance(String text, String extra) {
    LocationInstance instance = read(text, extra);
    assertThat(Inputs.show(instance)).isEqualTo("1 2 / 1 1 2 / 2 3 4 / 3 5 6");
    assertThat(openingCosts(instance)).containsExactly(10, 20);
    assertThat(instance.weight(2)).isEqualTo(1);
  }

  @Test
  void bothLayoutsOfWarehousesGiveDemandsAndCapacities() {
    for (LocationInstance instance :
        new LocationInstance[] {
          read("2 3~8 10~9 20~4~1 2~5~3 4~6~5 6"),
          read("2 3~8 10~9 20~4 5 6~1 3 5~2 4 6", "--format=holmberg")
        }) {
      assertThat(instance.demand(1)).isEqualTo(5);
      assertThat(instance.capacity(0)).isEqualTo(8);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          customer,S,T,demand~a,1,5,10~b,4,2,20~c,3,3,5|--format=matrix|S T / a 1 5 / b 4 2 / c 3 3
          customer,Demand,S,T~a,10,1,5~b,20,4,2~c,5,3,3|sites=id~T~S|T S / a 5 1 / b 2 4 / c 3 3
          town,S,T,weight~a,1,5,10~b,4,2,20~c,3,3,5|--format=matrix|S T / a 1 5 / b 4 2 / c 3 3
          demand,S,T~10,1,5~20,4,2|--format=matrix|S T / 1 1 5 / 2 4 2
          ,a,b,people~a,0,5,10~b,4,0,20|--weight=people|a b / a 0 5 / b 4 0
          """)
  void aMatrixMayHaveDemandsBesideIt(String text, String extra, String shown) {
    LocationInstance instance =
        Inputs.read(CapacitatedProblem.kMedian(), text, extra, "--capacity=20");
    assertThat(Inputs.show(instance)).isEqualTo(shown);
    assertThat(instance.demand(1)).isEqualTo(20);
  }

  @Test
  void aCapacityThatIsOnlyAWordIsNotTakenForZero() {
    assertThat(read("2 1~capacity 5~20 5~4~1 2").hasCapacities()).isFalse();
  }

  @Test
  void demandsInAListOfCostsAreNotPassedOver() {
    String list = "client,site,cost,demand~a,X,1,30~a,Y,2,30~b,X,3,5";
    assertThatThrownBy(() -> Inputs.read(CapacitatedProblem.kMedian(), list, "--capacity=20"))
        .hasMessageContaining("gives no demands");
    LocationInstance weighted =
        Inputs.read(CapacitatedProblem.kMedian(), list, "--capacity=20", "--weight=demand");
    assertThat(weighted.demand(0)).isEqualTo(30);
  }

  @Test
  void aRepeatedIdInPmedcapIsNamedWithItsLine() {
    assertThatThrownBy(() -> Inputs.read(CapacitatedProblem.kMedian(), "1 9~2 1 9~7 0 0 3~7 2 2 1"))
        .hasMessageContainingAll("4", "'7' is repeated");
  }

  @Test
  void pmedcapGivesFlooredDistancesThatDemandsDoNotWeigh() {
    LocationInstance instance =
        Inputs.read(CapacitatedProblem.kMedian(), " 1 713~ 2 1 120~ 7 0 0 3~ 9 2 2 14");
    assertThat(Inputs.show(instance)).isEqualTo("7 9 / 7 0 2 / 9 2 0");
    assertThat(new double[] {instance.weight(1), instance.demand(1), instance.capacity(0)})
        .containsExactly(1, 14, 120);
    assertThat(instance.statedK()).hasValue(1);
  }

  @ParameterizedTest
  @CsvSource({"2 1 120~7 0 0 3~9 2 2 14", "1~1 713~2 1 120~7 0 0 3~9 2 2 14"})
  void pmedcapWithoutItsFirstLineOrInACollectionIsRefused(String text) {
    assertThatThrownBy(() -> Inputs.read(CapacitatedProblem.kMedian(), text, "--format=pmedcap"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("line 2: this line must be `n k capacity`");
  }

  @Test
  void aPmedcapCollectionIsRecognisedSoThatTheMessageSaysWhatToDo() {
    String collection = " 2~ 1 713~ 2 1 120~ 7 0 0 3~ 9 2 2 14~ 2 740~ 1 1 120~ 1 5 5 3";
    assertThatThrownBy(() -> Inputs.read(CapacitatedProblem.kMedian(), collection))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("give one problem");
  }

  @Test
  void clientsThatAreTheSitesMayHaveTheCostsAndTheOptionOverridesThem() {
    assertThat(openingCosts(read("x,y,cost~0,1,7~3,5,8"))).containsExactly(7, 8);
    LocationInstance overridden = read("x,y,cost~0,1,n/a~3,5,8", "--opening-cost=2");
    assertThat(openingCosts(overridden)).containsExactly(2, 2);
    assertThat(overridden.notes()).containsEntry("ignoredColumns", "cost");
  }

  @Test
  void theLargestDistanceIsAllowedAndIgnoresWeights() {
    LocationInstance instance =
        read("x,y,weight~0,0,0~3,4,9~9,12,1", "--opening-cost=1", "--max-distance=5");
    assertThat(Inputs.show(instance)).isEqualTo("1 2 3 / 1 0 5 - / 2 5 0 - / 3 - - 0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x,y~0,1~2,3|give --opening-cost
          x,y,cost~0,1,5~2,3,-1|line 3
          2 3~9 10~9 20~4 5 6 1~3 5 2 4 6|give --format holmberg
          2 3~9 10~9 20~4 5 6~1 3 5~2 4 6|give --format holmberg
          2 3~9 10~9 20~4~1 2~5~3 4~6~5|ends where a cost should be
          2 3~9 10~9 20~4~1 2~5~3 4~6~5 6~7|'7' follows the costs
          2 999999999~9 10~9 20~4~1 2|ends where a demand should be
          FILE: a~2 3 0~1 10 1 3~2 20 2 4 6|the number of a site
          FILE: a~2 3 0~1 10 1 3 NaN~2 20 2 4 6|line 3
          """)
  void whatIsMissingOrInDoubtIsRefused(String text, String fault) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(fault);
  }
}
