package io.dualis.core.location.format;

import io.dualis.core.api.Options;
import io.dualis.core.io.DelimitedRows;
import io.dualis.core.io.InputTable;
import io.dualis.core.io.InputTables;
import io.dualis.core.io.JsonTables;
import io.dualis.core.io.RawTable;
import io.dualis.core.io.Text;
import io.dualis.core.location.model.LocationInstance;
import io.dualis.core.spi.Format;
import java.util.List;

/** Takes a table for a matrix of any shape. Evident square ones are found without it. */
final class MatrixFormat implements Format<LocationInstance> {
  @Override
  public String name() {
    return "matrix";
  }

  @Override
  public String summary() {
    return "Distances with a row for each client and a column for each site, labelled or not.";
  }

  @Override
  public boolean recognises(Text text) {
    return false;
  }

  @Override
  public LocationInstance read(Text text, InputTables sideTables, Options options) {
    InputTable table = new InputTable(rows(text, options), LocationSchemas.COSTS);
    Parties parties = Parties.of(sideTables.find(LocationSchemas.CLIENTS), sideTables, options);
    return CostMatrix.of(table).read(parties, options);
  }

  private static RawTable rows(Text text, Options options) {
    if (JsonTables.recognises(text)) {
      return JsonTables.lone(text);
    }
    try (DelimitedRows rows =
        new DelimitedRows(text, List.of(LocationSchemas.CLIENTS, LocationSchemas.COSTS), options)) {
      return rows.toTable(text);
    }
  }
}
