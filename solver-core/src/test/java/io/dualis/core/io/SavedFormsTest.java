package io.dualis.core.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Column;
import io.dualis.core.api.Options;
import io.dualis.core.api.TableSchema;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class SavedFormsTest {
  private static final Column ID = Column.text("id", "name");
  private static final Column X = Column.number("x");
  private static final Column WEIGHT = Column.number("weight");
  private static final TableSchema POINTS = TableSchema.of("points", "", ID, X, WEIGHT);

  private static final String CLEAN = "id,x,weight\nZürich,1.5,1200\nNew York,-2.125,3\n";
  private static final List<String> ROWS = List.of("Zürich 1.5 1200.0", "New York -2.125 3.0");

  static Stream<Named<byte[]>> forms() throws IOException {
    String semicolons = CLEAN.replace(',', ';');
    return Stream.of(
        form("clean", CLEAN),
        form("marked UTF-8", "\uFEFF" + CLEAN),
        Named.of("marked UTF-16LE", ("\uFEFF" + CLEAN).getBytes(Charset.forName("UTF-16LE"))),
        Named.of("marked UTF-16BE", CLEAN.getBytes(Charset.forName("UTF-16"))),
        Named.of("bare UTF-16LE", CLEAN.getBytes(Charset.forName("UTF-16LE"))),
        Named.of("bare UTF-16BE", CLEAN.getBytes(Charset.forName("UTF-16BE"))),
        Named.of("UTF-32", ("\uFEFF" + CLEAN).getBytes(Charset.forName("UTF-32LE"))),
        Named.of("Windows", CLEAN.getBytes(Charset.forName("windows-1252"))),
        Named.of("gzip", gzip(CLEAN.getBytes(UTF_8))),
        form("CRLF", CLEAN.replace("\n", "\r\n")),
        form("CR", CLEAN.replace('\n', '\r')),
        form("no last line end", CLEAN.strip()),
        form("padding", CLEAN + "\u001a\0\0"),
        form("semicolons", semicolons),
        form("tabs", CLEAN.replace(',', '\t')),
        form("bars", CLEAN.replace(',', '|')),
        form("spaces", "id   x  weight\n Zürich 1.5\t1200\n\"New York\"  -2.125 3 \n"),
        form("decimal commas", semicolons.replace('.', ',')),
        form("quoted commas", "id,x,weight\nZürich,\"1,5\",\"1.200,0\"\nNew York,\"-2,125\",3\n"),
        form("thousands", CLEAN.replace("1200", "\"1,200\"")),
        form("spaced thousands", CLEAN.replace("1200", "1\u00a0200")),
        form("all quoted", CLEAN.replaceAll("([^,\n]+)", "\"$1\"")),
        form("padded cells", CLEAN.replace(",", " , ")),
        form("blank rows", "\n" + CLEAN.replace("\n", "\n,,\n\n")),
        form("trailing delimiters", CLEAN.replace("\n", ",\n")),
        form("title", "Shops, by weight\n\n" + CLEAN),
        form("padded title", "Shops;;\n;;\n" + semicolons),
        form("delimiter hint", "sep=;\n" + semicolons),
        form("comments", "# made today\n" + CLEAN + "# the end\n"),
        form("commented header", "# " + CLEAN),
        form("other names", CLEAN.replace("id,x,weight", "NAME,X (km), Weight ")),
        form("no header", CLEAN.substring(CLEAN.indexOf('\n'))),
        form("row labels", ",id,x,weight\n0,Zürich,1.5,1200\n1,New York,-2.125,3\n"),
        form("JSON arrays", "[[\"Zürich\", 1.5, 1200], [\"New York\", -2.125, \"3\"],]"),
        form(
            "JSON Lines",
            "{\"id\":\"Zürich\",\"x\":1.5,\"weight\":1.2e3}\n\n"
                + "{\"weight\":3,\"x\":-2.125,\"id\":\"New York\",\"tags\":[{}]}\n"));
  }

  @ParameterizedTest
  @MethodSource("forms")
  void everyFormGivesTheCleanRows(byte[] file) {
    assertThat(read(file, Options.none())).isEqualTo(ROWS);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '»',
      quoteCharacter = '`',
      textBlock =
          """
          id,x,weight/a,1,2/b,NaN,2            » line 3: x is 'NaN' but must be a finite number
          id,x,weight/a,1e999,2                » line 2: x is '1e999' but must be a finite number
          id,x,weight/a,0x10,2                 » line 2: x is '0x10' but must be a number
          id,x,weight/a,1d,2                   » line 2: x is '1d' but must be a number
          id,x,weight/a,9007199254740993,2     » at most 2^53
          id,x,weight/a,1,2/b,,2               » line 3: x is empty
          id,x,weight/a,1,2/b,1                » line 3: 'b,1' has 2 fields
          id,x,weight/a,1,5,2/b,1,2            » line 2: 'a,1,5,2' has 4 fields
          id,x,weight/a,1,2/"b,1,2/c,1,2       » line 3: a quote is opened and never closed
          id,x,weight/a,"1,500",2              » --decimal
          id,x,weight,zones/a,1.125,2,"1,2"    » --decimal
          id,x,weight/a,1.500,2/b,"2,5",2      » --decimal
          id;x;weight/a;1.500;2                » --decimal
          id;x;weight/a;1.5;2/b;1,5;2          » --decimal
          id,x,X,weight/a,1,2,3                » the columns 'x', 'X' have one name
          id,y,weight/a,1,2                    » the column 'x' is missing
          id,x,weight/a,1,2/b,3,4/Total,4,6    » line 4: this row is the total
          name,5,7/a,1,0/b,2,9                 » line 1: 'name,5,7' could be a header or data
          ,1,5/2,3,4/5,6,7                     » --header yes or --header no
          town,1,2,3/a,5,1,7/b,2,9,4           » --header yes or --header no
          land,2019,2020/a,1500,3000           » --header yes or --header no
          0,1/1.5,2.0/3.5,4                    » --header yes or --header no
          1 200,3 400/1 300,2 500              » --delimiter comma or --delimiter space
          [{"id":"a","x":1,"weight":2},/{"id": » line 2: the JSON ends early
          [{"id":"a","x":1,"x":2}]             » Duplicate field 'x'
          [{"id":"a","x":NaN,"weight":2}]      » x is 'NaN'
          [{"id":"a","x":"1,500","weight":2}]  » x is '1,500'
          [{"id":"a"},[1]]                     » some rows are objects
          """)
  void whatIsWrongOrAmbiguousIsRefusedWithItsPlace(String lines, String message) {
    assertThatThrownBy(() -> read(lines.replace('/', '\n').getBytes(UTF_8), Options.none()))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("points.csv")
        .hasMessageContaining(message);
  }

  @Test
  void optionsSettleWhatIsAmbiguous() {
    byte[] file = "id;x;weight\nŁódź;1.500;2\n".getBytes(Charset.forName("windows-1250"));
    Options polish = Options.of(Map.of("encoding", "windows-1250"));
    assertThat(read(file, polish.with("decimal", "point"))).containsExactly("Łódź 1.5 2.0");
    assertThat(read(file, polish.with("decimal", "comma"))).containsExactly("Łódź 1500.0 2.0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '»',
      textBlock =
          """
          country,2019,2020/A,1,2/B,2,3/C,4,4  »                 » true  » country 2019 2020
          zone,101,102/7,3,4/8,4,3             »                 » true  » zone 101 102
          id,7,9/7,0,2/9,3,0                   »                 » true  » id 7 9
          ,0,1/0,1.5,2/1,3,4                   »                 » true  » 0 1
          name,5,7/a,1,0/b,2,9                 » header=yes      » true  » name 5 7
          name,5,7/a,1,0/b,2,9                 » header=no       » false » 1 2 3
          X,0,0/A,1,0/B,2,0                    »                 » false » 1 2 3
          a,1,2/b,3,4/c,9,9                    »                 » false » 1 2 3
          ,1.5/2.5,3.5                         »                 » false » 1 2
          512,25 334,75/100,5 200,5            »                 » false » 1 2
          512,25 334,75/100,5 200,5            » decimal=comma   » false » 1 2
          512,25 334,75/100,5 200,5            » delimiter=comma » false » 1 2 3
          """)
  void theFirstRowsShowTheLayout(String lines, String option, boolean headed, String names) {
    String[] given = option == null ? new String[0] : option.split("=", 2);
    Options options = given.length == 0 ? Options.none() : Options.none().with(given[0], given[1]);
    Text text = Text.of(Source.of("in", lines.replace('/', '\n').getBytes(UTF_8)), options);
    try (RowCursor cursor = RowCursor.open(text, List.of(POINTS), options)) {
      assertThat(cursor.headed()).isEqualTo(headed);
      assertThat(String.join(" ", cursor.names()).strip()).isEqualTo(names);
    }
  }

  @Test
  void cyrillicIsToldFromWesternText() {
    byte[] file = "id,x,weight\nНижний Новгород,1,2\n".getBytes(Charset.forName("windows-1251"));
    assertThat(read(file, Options.none())).containsExactly("Нижний Новгород 1.0 2.0");
  }

  @Test
  void rowsThatOnlyLookSpecialAreData() {
    byte[] file = "id,x,weight\n#1,1,2\n# 2,3,4\nTotal,9,9\n".getBytes(UTF_8);
    assertThat(read(file, Options.none()))
        .containsExactly("#1 1.0 2.0", "# 2 3.0 4.0", "Total 9.0 9.0");
    assertThat(read("0,1,2\n3,4,5\n".getBytes(UTF_8), Options.none())).hasSize(2);
  }

  @Test
  void damagedBytesAreRefused() throws IOException {
    byte[] zipped = gzip(CLEAN.repeat(50).getBytes(UTF_8));
    byte[] stray = CLEAN.getBytes(UTF_8);
    stray[stray.length - 12] = (byte) 0xE9;
    Map.of(
            "gzip data is damaged",
            Arrays.copyOf(zipped, zipped.length - 12),
            "line 3: the file is UTF-8",
            stray,
            "not text",
            CLEAN.replace("York", "Y\0rk").getBytes(UTF_8),
            "workbook",
            new byte[] {'P', 'K', 3, 4, 0})
        .forEach(
            (message, file) ->
                assertThatThrownBy(() -> read(file, Options.none()))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining(message));
  }

  @Test
  void aFileTooLargeToKeepIsJudgedByAllOfIt() {
    String file = "id,x,weight\n" + "plain-row,1.5,2\n".repeat(300_000) + "Zürich,1.5,1200\n";
    List<String> rows = read(file.getBytes(Charset.forName("windows-1252")), Options.none());
    assertThat(rows).hasSize(300_001).last().isEqualTo(ROWS.get(0));
  }

  @Test
  void deepNestingIsRefused() {
    byte[] file = "[".repeat(100_000).getBytes(UTF_8);
    assertThatThrownBy(() -> read(file, Options.none()))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("nesting depth");
  }

  private static List<String> read(byte[] file, Options options) {
    Text text = Text.of(Source.of("points.csv", file), options);
    InputTables tables = new InputTables(text.name());
    try (RowCursor cursor = RowCursor.open(text, List.of(POINTS), options)) {
      tables.add(POINTS, cursor.toTable(text));
    }
    InputTable table = tables.get(POINTS);
    List<String> rows = new ArrayList<>();
    for (int row = 0; row < table.size(); row++) {
      rows.add(
          table.text(row, table.column(ID))
              + " "
              + table.number(row, table.column(X))
              + " "
              + table.number(row, table.column(WEIGHT)));
    }
    return rows;
  }

  private static Named<byte[]> form(String name, String text) {
    return Named.of(name, text.getBytes(UTF_8));
  }

  private static byte[] gzip(byte[] content) throws IOException {
    ByteArrayOutputStream zipped = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(zipped)) {
      out.write(content);
    }
    return zipped.toByteArray();
  }

  @Test
  void aTitleWithACommaAboveOneColumnIsPassedOver() {
    InputTable list = table("Terminals, north\nid\nNew York\nBern\n");
    assertThat(list.header()).containsExactly("id");
    assertThat(list.size()).isEqualTo(2);
    assertThat(list.cell(0, 0)).isEqualTo("New York");
  }

  @Test
  void aHeaderAboveShortRowsIsNoTitle() {
    assertThatThrownBy(() -> table("id,weight\nx\ny\n"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("1 field");
  }

  @Test
  void selectedColumnsKeepTheirOwnDecimalMarks() {
    InputTable whole = table("id;x;weight\na;1.5;2,5\nb;1.250;1,250\n");
    InputTable part = whole.select(List.of(0, 2, 1), POINTS);
    assertThat(part.number(1, 1)).isEqualTo(1.25);
    assertThat(part.number(1, 2)).isEqualTo(1.25);
  }

  private static InputTable table(String content) {
    Text text = Text.of(Source.of("points.csv", content.getBytes(UTF_8)), Options.none());
    try (RowCursor cursor = RowCursor.open(text, List.of(POINTS), Options.none())) {
      return new InputTable(cursor.toTable(text), POINTS);
    }
  }
}
