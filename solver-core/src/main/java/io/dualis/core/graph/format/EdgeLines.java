package io.dualis.core.graph.format;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Options;
import io.dualis.core.api.TableSchema;
import io.dualis.core.io.DelimitedRows;
import io.dualis.core.io.Json;
import io.dualis.core.io.RawTable;
import io.dualis.core.io.ReadOptions;
import io.dualis.core.io.ReadOptions.Header;
import io.dualis.core.io.Text;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * An edge on each line with no header row, as SNAP and NetworkX write them. Anything that needs
 * quotes, a header row or a choice of delimiter is left to the reader of CSV.
 */
final class EdgeLines implements GraphSyntax {
  static final String NAME = "edge-list";

  private static final Pattern PYTHON_WORD = Pattern.compile("(?<=': )(True|False|None)(?=[,}])");

  private final List<TableSchema> schemas;

  EdgeLines(List<TableSchema> schemas) {
    this.schemas = schemas;
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public String summary() {
    return "Lines 'SRC DST [WEIGHT ...]' with # or % comments, as from SNAP and NetworkX.";
  }

  @Override
  public boolean recognises(Text text) {
    EdgeSample sample = new EdgeSample(text);
    return sample.isPlain() && sample.startsWithEdge();
  }

  @Override
  public GraphFile read(Text text, Options options) {
    EdgeSample sample = new EdgeSample(text);
    Optional<RawTable> plain = Optional.empty();
    if (sample.isPlain(options) && sample.hasDictionaries()) {
      plain = Optional.of(readDictionaries(text, sample));
    } else if (sample.isPlain(options)) {
      try (PlainEdges lines = new PlainEdges(text, sample)) {
        plain = lines.next(Integer.MAX_VALUE);
      }
    }
    RawTable edges = plain.orElseGet(() -> readDelimited(text, options));
    sample.requireWhole(edges.size());
    GraphFile file = new GraphFile(edges, null, sample.direction());
    plain.ifPresent(rows -> sample.provenance().notes().forEach(file::note));
    return file;
  }

  private RawTable readDelimited(Text text, Options options) {
    Options decided =
        options.with(ReadOptions.HEADER, options.find(ReadOptions.HEADER).orElse(Header.NO));
    try (DelimitedRows rows = new DelimitedRows(text, schemas, decided)) {
      return rows.toTable(text);
    }
  }

  /** NetworkX's lines, which end in a Python dictionary of attributes. */
  private static RawTable readDictionaries(Text text, EdgeSample sample) {
    AttributeRows edges = new AttributeRows(text, "src", "dst");
    try (Lines lines = new Lines(text, DoubtfulLines.COMMENT_MARKS)) {
      boolean more = !sample.titled() || lines.next();
      while (more && lines.next()) {
        Map<String, String> values = dictionary(lines);
        edges.add(lines.number(), lines.words().subList(0, 2), values);
      }
    }
    return edges.table();
  }

  private static Map<String, String> dictionary(Lines lines) {
    String form = "'SRC DST {...}', with a dictionary of plain values";
    lines.require(form, 3, Integer.MAX_VALUE);
    String python = String.join(" ", lines.words().subList(2, lines.words().size()));
    String json = PYTHON_WORD.matcher(python).replaceAll("'$1'");
    Map<String, String> values = new LinkedHashMap<>();
    try (JsonParser parser = Json.FACTORY.createParser(json)) {
      boolean object = parser.nextToken() == JsonToken.START_OBJECT;
      while (object && parser.nextToken() == JsonToken.FIELD_NAME) {
        values.put(
            parser.currentName(), parser.nextToken().isScalarValue() ? parser.getText() : "");
        parser.skipChildren();
      }
      if (!object || parser.nextToken() != null) {
        throw lines.misfit(form);
      }
    } catch (IOException e) {
      throw new BadInputException(String.valueOf(lines.misfit(form).getMessage()), e);
    }
    return values;
  }
}
