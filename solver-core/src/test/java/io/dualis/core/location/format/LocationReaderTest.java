package io.dualis.core.location.format;

import static io.dualis.core.location.format.Inputs.assertRefused;
import static io.dualis.core.location.format.Inputs.read;
import static io.dualis.core.location.format.Inputs.show;
import static org.assertj.core.api.Assertions.assertThat;

import io.dualis.core.location.model.LocationInstance;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LocationReaderTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          id,x,y,rank~a,0,0,7~b,3,4,9 | | a b / a 0 5 / b 5 0
          Name;X;Y~a;0,0;0~b;3,0;4 | | a b / a 0 5 / b 5 0
          name,x,y~a,0,0~a,3,4 | | 1 2 / 1 0 5 / 2 5 0
          ,p,q~7,0,0~9,3,4 | | 7 9 / 7 0 5 / 9 5 0
          id,p,q,demand,weight~1,0,0,8,2~2,3,4,1,5 | | 1 2 / 1 0 5 / 2 5 0
          a 1 1~b 4 5 | | a b / a 0 5 / b 5 0
          1 1~4 5 | | 1 2 / 1 0 5 / 2 5 0
          2 3~0 0 0~0 3 4 | | 1 2 / 1 0 5 / 2 5 0
          2 2~0 0~3 4 | | 1 2 / 1 0 5 / 2 5 0
          x~1~6 | | 1 2 / 1 0 5 / 2 5 0
          code,x,y~a,0,0~b,3,4 | --id=code | a b / a 0 5 / b 5 0
          code,id,p~a,7,1~b,9,6 | --id=code | a b / a 0 5 / b 5 0
          x,y,z~0,1,2~3,0,6 | | 1 2 / 1 0 5 / 2 5 0
          customer,destination,weight,lat,lon~a,S,2,60,0~b,S,1,60,2 | | a b / a 0 111 / b 111 0
          x,y,open~0,0,1~3,9,5 | --columns=x,open | 1 2 / 1 0 5 / 2 5 0
          x,y~0,0~3,4 | --metric=manhattan | 1 2 / 1 0 7 / 2 7 0
          x,y~0,0~1,1 | --rounding=ceil | 1 2 / 1 0 2 / 2 2 0
          Longitude,Latitude~0,60~2,60 | | 1 2 / 1 0 111 / 2 111 0
          lng,lat~0,60~2,60 | --columns=lng,lat | 1 2 / 1 0 111 / 2 111 0
          x,y~0,60~2,60 | --metric=great-circle | 1 2 / 1 0 111 / 2 111 0
          [[1,1],[4,5]] | | 1 2 / 1 0 5 / 2 5 0
          [{"id":"a","features":[0,0]},{"id":"b","features":[3,4]}] | | a b / a 0 5 / b 5 0
          {"clients":[{"x":0,"y":0}],"sites":[{"id":"S","y":4,"x":3}]} | | S / 1 5
          p,q~0,3 | sites=id,q,extra,p~S,0,9,4 | S / 1 5
          client,site,cost~a,S,1~b,T,2~a,T,3~a,S,1 | | S T / a 1 3 / b - 2
          id~b~a~c | costs=from,to,km~a,S,1~b,S,2 | S / b 2 / a 1 / c -
          ,a,b~a,0,2~b,3,0 | | a b / a 0 2 / b 3 0
          town,b,a~a,2,1~b,4,3 | | b a / a 2 1 / b 4 3
          id,7,9~7,0,2~9,3,0 | | 7 9 / 7 0 2 / 9 3 0
          from/to,7,9~7,0,2~9,3,0 | | 7 9 / 7 0 2 / 9 3 0
          a,b~0,2~3,0 | | a b / a 0 2 / b 3 0
          a,0,2~b,3,0 | | a b / a 0 2 / b 3 0
          0 2 4~3 0 1~5 6 0 | | 1 2 3 / 1 0 2 4 / 2 3 0 1 / 3 5 6 0
          7,8,9~0,2,4~3,0,1~5,6,0 | | 7 8 9 / 7 0 2 4 / 8 3 0 1 / 9 5 6 0
          {"costs":[[0,2],[3,0]]} | | 1 2 / 1 0 2 / 2 3 0
          1,2,3~4,5,6 | --format=matrix | 1 2 3 / 1 1 2 3 / 2 4 5 6
          id~b~a | costs=,S,T,U~a,1,2,3~b,4,5,6 | S T U / b 4 5 6 / a 1 2 3
          id~a~b | costs=0,2~3,0 | a b / a 0 2 / b 3 0
          """)
  void readsEveryFormOfTable(String text, String extra, String expected) {
    assertThat(show(read(text, extra))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"x,y~0,60~2,60 | x,y", "x,y,z~0,60,5~2,60,7 | x,y", "x,y,z~0,60,5~2,60,7 | y,x"})
  void onAMapYIsTheLatitudeInWhateverOrderItIsNamed(String text, String columns) {
    assertThat(show(read(text, "--metric=great-circle", "--columns=" + columns)))
        .isEqualTo("1 2 / 1 0 111 / 2 111 0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          id,x,y | | in: there are no clients
          id,x,y~a,0,0~a,1,1 | | in, line 3: the id 'a' is also on line 2
          x,y~0,0~1,NaN | | in, line 3: y is 'NaN'
          x,y~0,0~1, | | in, line 3: y is empty
          x,y~0,0~1,1e200 | | in, line 3: y is '1e200'
          p,q~0,1~1,2~1,oops | | in, line 4: q is 'oops'
          x,y,weight~0,0,-1 | | in, line 2: weight is '-1'
          lat,lon~120,10 | | in, line 2: lat is '120' but must be a latitude
          lat,height~1,2 | | 'lat' needs its partner
          id,town~a,b | | there are no coordinates
          x,y,population~0,0,1 | --weight=populaton | did you mean 'population'?
          x,y~1,1 | --columns=x,x | names 'x' twice
          x,y,z~1,1,1 | --metric=great-circle | great-circle needs a latitude and a longitude
          x,y~1,1~0,0 | --metric=cosine | line 3: a point of zeros has no cosine
          [{"vector":[1,2]},{"vector":[1]}] | | a list of 2 numbers
          x,y,open~0,0,maybe | | open is 'maybe'
          x,y,open~0,0,yes | sites=x,y~1,1 | move it to the sites
          x,y~0,0 | sites=lat,lon~1,1 | give both the same columns
          p,q~0,0 | sites=id,p~S,1 | lack the clients' coordinate 'q'
          client,site,cost~a,S,1~a,S,2 | | line 3: client 'a' and site 'S' cost '2' here, but '1'
          client,site,cost~a,S,-1 | | line 2: cost is '-1'
          client,site,cost | | there are no costs
          client,site,cost~a,S,1 | --metric=cosine | --metric does not apply
          client,site,cost~a,S,1 | --weight=w | --weight names 'w', which is not a column
          ,a,b~a,0,1~b,1,0 | --weight=w | --weight does not apply
          id~alpha | costs=client,site,cost~alpah,S,1 | did you mean 'alpha'?
          id~a | costs=client,site,price~a,S,1 | the column 'cost' is missing
          ,a,b~a,0,~b,3,0 | | line 2: b is '' but must be a distance
          ,a,b,c~a,0,1,2~b,3,0,1 | | looks like a matrix
          0,1,2,3~1,0,4,5~2,4,0,6 | | looks like a matrix
          9,1,2,3~1,9,4,5~2,4,9,6~3,5,6,9 | | looks like a matrix
          id~a~b | costs=,S~a,1~c,2 | line 3: the row label 'c' is not a client
          id~a~b | costs=,S~a,1 | the matrix has 1 row for 2 clients
          3 3~0 0 0~1 1 1 | | ends after 2 of its 3 points
          2000000 3~0 0 0 | --id=a | --id does not apply
          """)
  void refusesWhatIsWrongOrAmbiguous(String text, String extra, String fault) {
    assertRefused(fault, text, extra);
  }

  @Test
  void saysHowItUnderstoodTheColumns() {
    LocationInstance instance =
        read("City,State,Population,lat,lon~A,B,10,1,2~C,D,30,3,4", "--weight=population");
    assertThat(instance.weight(1)).isEqualTo(30);
    assertThat(instance.notes())
        .containsEntry("coordinates", "lat, lon")
        .containsEntry("metric", "great-circle")
        .containsEntry("weightColumn", "Population")
        .containsEntry("ignoredColumns", "City, State");
  }

  @Test
  void saysWhenClientsMayNotUseTheirOwnSite() {
    assertThat(read("from,to,time~a,b,1~b,a,2").notes())
        .containsEntry("clientsBarredFromOwnSite", 2L);
  }

  @Test
  void findsTheSitesThatMustStayOpenInEveryForm() {
    String sites = "sites=id,x,y,open~a,0,0,~b,1,1,yes";
    assertThat(read("x,y,open~0,0,no~1,1,yes").alreadyOpen()).containsExactly(1);
    assertThat(read("x,y~0,0", sites).alreadyOpen()).containsExactly(1);
    assertThat(read("client,site,cost~c,b,1", sites).alreadyOpen()).containsExactly(1);
    assertThat(read(",b,a~b,0,1~a,1,0", sites).alreadyOpen()).containsExactly(1);
    assertThat(read("id,open~a,0~b,1", "costs=0,1~1,0").alreadyOpen()).containsExactly(1);
  }
}
