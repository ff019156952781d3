package io.dualis.core.location.format;

import static io.dualis.core.location.format.Inputs.assertRefused;
import static io.dualis.core.location.format.Inputs.read;
import static io.dualis.core.location.format.Inputs.show;
import static org.assertj.core.api.Assertions.assertThat;

import io.dualis.core.api.Options;
import io.dualis.core.location.KMedian;
import io.dualis.core.location.model.LocationInstance;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Inputs of one kind that resemble another. Extras are separated by an ampersand. */
class AmbiguousInputsTest {
  private static String[] split(String extras) {
    return extras == null ? new String[0] : extras.split(" & ", -1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          from,to,distance_km~A,A,0~A,B,4~B,A,5~B,B,0 | | A B / A 0 4 / B 5 0
          from,to,travel_time~1,1,0~1,2,4~2,1,5~2,2,0 | | 1 2 / 1 0 4 / 2 5 0
          origin_id,destination_id,distance~1,1,0~1,2,4~2,1,5 | | 1 2 / 1 0 4 / 2 5 -
          InputID,TargetID,Distance~1,1,0~1,2,4~2,1,5~2,2,0 | | 1 2 / 1 0 4 / 2 5 0
          customer,warehouse,cost~A,1,7~B,2,4~C,1,5 | | 1 2 / A 7 - / B - 4 / C 5 -
          from_depot,to_customer,miles~S,a,1~T,a,2 | | S T / a 1 2
          hub,customer,cost~S,a,1~T,a,2 | | S T / a 1 2
          a,s1,3~a,s2,4~b,s1,5~b,s2,1 | | s1 s2 / a 3 4 / b 5 1
          1,1,3~1,2,4~2,1,5~2,2,1 | --format=cost-list | 1 2 / 1 3 4 / 2 5 1
          Lager,Kunde,Weg~S,a,1~T,a,2 | --columns=Kunde,Lager,Weg | S T / a 1 2
          p,q,r~7,1,3~8,1,4 | --format=cost-list & --columns=q,p,r | 7 8 / 1 3 4
          client,site,km,minutes~a,s,1,100~a,t,2,10 | --columns=client,site,minutes | s t / a 100 10
          client,site,travel_time,weight~a,s,1,9~a,t,2,9 | | s t / a 1 2
          source,target,weight~a,s,1~a,t,2 | | s t / a 1 2
          id~1~2 | costs=store,depot,distance~1,7,30~2,8,40 | 7 8 / 1 30 - / 2 - 40
          id~a | costs=p,q,r~S,a,3 & --columns=q,p,r | S / a 3
          from,to,drive_time~a,S,1~b,S,2 | clients=id~b~a | S / b 2 / a 1
          {"costs":[[1,1,3],[1,2,4],[2,1,5],[2,2,1]]} | | 1 2 / 1 3 4 / 2 5 1
          """)
  void aListOfCostsIsKnownByItsWordsOrItsShape(String text, String extras, String expected) {
    assertThat(show(read(text, split(extras)))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {"costs":[[1,2,3],[2,1,3],[3,3,9]]} | | 1 2 3 / 1 1 2 3 / 2 2 1 3 / 3 3 3 9
          {"matrix":[[1,2,3],[2,1,3]]} | | 1 2 3 / 1 1 2 3 / 2 2 1 3
          {"costs":[[1,2,3],[1,4,3]]} | --format=matrix | 1 2 3 / 1 1 2 3 / 2 1 4 3
          id~a~b | costs=1,2,3~1,4,3 | 1 2 3 / a 1 2 3 / b 1 4 3
          id~a~b | costs=a,2,3~b,4,5 | a b / a 2 3 / b 4 5
          Zone,Ulm,Bonn~1,30,40~2,40,30~3,50,60 | --format=matrix | Ulm Bonn / 1 30 40 / 2 40 30 / 3 50 60
          zone,101,102~7,3,4~8,4,3~9,5,6 | --format=matrix | 101 102 / 7 3 4 / 8 4 3 / 9 5 6
          Ort,S~1,30~2,40 | --format=matrix & sites=id~S | S / 1 30 / 2 40
          T,S~1,30~2,40~3,5 | --format=matrix & sites=id~S~T | S T / 1 30 1 / 2 40 2 / 3 5 3
          id,weight~b,100~a,1 | costs=Ulm,Bonn~1,9~9,1 | Ulm Bonn / b 1 9 / a 9 1
          id~b~a | costs=a,b~0,9~8,0 | a b / b 8 0 / a 0 9
          weight~5~1 | costs=,S~p,1~q,2 | S / 1 1 / 2 2
          ,a,b~a,0,2~b,3,0 | clients=id,weight~b,5~a,1 | a b / b 3 0 / a 0 2
          ,depot,customer~depot,0,2~customer,3,0 | | depot customer / depot 0 2 / customer 3 0
          id~a~b | costs=client,Ulm,Miles City~a,1,2~b,3,4 | Ulm Miles City / a 1 2 / b 3 4
          0,2~3,0 | clients=id~a~b | a b / a 0 2 / b 3 0
          """)
  void aMatrixKeepsItsSitesAndItsLabelsApart(String text, String extras, String expected) {
    assertThat(show(read(text, split(extras)))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          store_id,easting,northing~1001,0,0~5002,3,4 | | 1001 5002 / 1001 0 5 / 5002 5 0
          No,city,X_coord,Y_coord,population~7,a,0,0,5000~9,b,3,4,10 | | 7 9 / 7 0 5 / 9 5 0
          p,q,zip_code~0,0,10115~3,4,89073 | | 1 2 / 1 0 5 / 2 5 0
          x1,x2,y~0,1,2~3,1,6 | | 1 2 / 1 0 5 / 2 5 0
          id,lon_deg,lat_deg~a,0,60~b,2,60 | | a b / a 0 111 / b 111 0
          aLat,aLon,bLat,bLon~1,1,60,0~1,1,60,2 | --columns=bLon,bLat | 1 2 / 1 0 111 / 2 111 0
          7,0,0~8,3,4~9,0,0 | --id=1 | 7 8 9 / 7 0 5 0 / 8 5 0 5 / 9 0 5 0
          lon,lat~0,60 | sites=0,60~2,60 | 1 2 / 1 0 111
          y,x~0,9 | sites=0,9~4,6 | 1 2 / 1 0 5
          0,60 | sites=lon,lat~0,60~2,60 | 1 2 / 1 0 111
          country,2019,2020~A,1,2~B,4,6 | | 1 2 / 1 0 5 / 2 5 0
          X,0,0~A,3,4 | | X A / X 0 5 / A 5 0
          512,25 334,75~515,25 338,75 | | 1 2 / 1 0 5 / 2 5 0
          1,5~6,5 | --decimal=comma | 1 2 / 1 0 5 / 2 5 0
          5 2~8 6 | --format=csv | 1 2 / 1 0 5 / 2 5 0
          x y~1 2~4 6 | | 1 2 / 1 0 5 / 2 5 0
          Two points~2 2~0 0~3 4 | | 1 2 / 1 0 5 / 2 5 0
          """)
  void pointsHaveTheirCoordinatesAndNoOthers(String text, String extras, String expected) {
    assertThat(show(read(text, split(extras)))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "# graph~3 2 1~1 2 5~2 3 4",
    "My roads~~3 2 1~1 2 5~# the bridge~2 3 4~# end",
    "My road graph~3 2 1~1 2 5~2 3 4",
    "3 2 7~1 2 5~2 3 4"
  })
  void aPmedFileMayHaveTitlesCommentsAndAnyK(String text) {
    assertThat(show(read(text))).isEqualTo("1 2 3 / 1 0 5 9 / 2 5 0 4 / 3 9 4 0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          1,1,3~1,2,4~2,1,5~2,2,1 | | line 1: '1, 1, 3' could be a client, a site and their cost
          von,nach,weg~a,S,1~a,T,2~b,S,3~b,T,4 | | --format cost-list --columns CLIENT,SITE,COST
          {"costs":[[1,2,3],[1,4,3]]} | | --format cost-list or --format matrix
          id~a | costs=p,q,r~a,S,3 | the client and the site cannot be told
          client,site,km,minutes~a,s,1,100 | | choose one, as in --columns client,site,km
          client,site,weg,weight~a,s,1,100 | | the column 'cost' is missing
          client,site,km,weight~a,s,1,2~a,t,1,3 | | line 3: client 'a' weighs '3' here, but '2'
          id,weight~a,1 | costs=client,site,km,weight~a,s,1,2 | and so do the clients
          Ort,Ulm,Bonn~1,30,40~2,40,30~3,5,6 | --format=matrix | line 2: '1' under 'Ort' could be
          id,x,y~a,0,0~b,1,1 | clients=id~a~b | given twice
          1,10.5,20.5~2,11.5,21.5~3,50.5,3.5 | | give --id 1
          a_lat,a_lon,b_lat,b_lon~1,2,3,4 | | choose with --columns
          store,hub,distance,toll~1,7,3,1~1,8,4,1~2,7,5,0 | | --format cost-list --columns
          a,S,3,x~a,T,4,y~b,S,5,z~b,T,1,w | | --format cost-list --columns
          id,lat_deg,height~a,60,0 | | not one position in degrees
          lat_rad,lon_rad~1,1 | | not one position in degrees
          ,1.5~2.5,3.5~5.5,6.5 | | line 1: column 1 is empty
          5 2~1 1~2 2~3 3~4 4 | | line 5: the file ends after 4 of its 5 points
          3 2~1 1~2 2~3 3~4 4 | | if that line is a point, give --format csv
          3 2 1~0 1 5~0 2 5 | | line 2: a node is '0'
          """)
  void whatCannotBeToldIsRefused(String text, String extras, String fault) {
    assertRefused(fault, text, split(extras));
  }

  @Test
  void aListGivesItsClientsTheirWeights() {
    LocationInstance instance =
        read("client,site,distance,weight,note~a,s,1,100,p~a,t,2,100,q~b,s,5,3,r");
    assertThat(new double[] {instance.weight(0), instance.weight(1)}).containsExactly(100, 3);
    assertThat(instance.notes())
        .containsEntry("weightColumn", "weight")
        .containsEntry("ignoredCostColumns", "note");
    assertThat(read("client,site,km,people~a,s,1,7", "--weight=people").weight(0)).isEqualTo(7);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          costs.csv | origin_id,destination_id,distance~1,1,10~1,2,40~2,1,50 | 1 2 / 1 10 40 / 2 50 -
          matrix.csv | 1,2,3~2,1,3 | 1 2 3 / 1 1 2 3 / 2 2 1 3
          """)
  void aFolderOfCostsIsJudgedAlike(String name, String text, String expected, @TempDir Path folder)
      throws IOException {
    Files.writeString(folder.resolve(name), text.replace('~', '\n'));
    assertThat(show(KMedian.read(folder, Options.none()))).isEqualTo(expected);
  }
}
