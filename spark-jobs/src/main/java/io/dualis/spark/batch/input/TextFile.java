package io.dualis.spark.batch.input;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Options;
import io.dualis.core.api.Wording;
import io.dualis.core.catalogue.Catalogue;
import io.dualis.core.io.DelimitedRows;
import io.dualis.core.io.Numerals;
import io.dualis.core.io.RowCursor;
import io.dualis.core.io.Text;
import io.dualis.spark.storage.Location;
import io.dualis.spark.storage.Storage;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One CSV or JSON Lines file of a table.
 *
 * @param partition the columns that folders called {@code name=value} add to its rows
 */
record TextFile(Location location, Map<String, String> partition, String problem, Options options)
    implements Serializable {

  /**
   * What a pass over the whole file shows. Only then are its number style and, in JSON, its columns
   * known.
   *
   * @param fault why the file cannot be read at all
   */
  @DefaultSerializer(JavaSerializer.class)
  record Survey(
      List<String> names,
      boolean headed,
      Numerals numerals,
      boolean sparse,
      long cells,
      @Nullable String fault)
      implements Serializable {}

  Survey survey(Storage storage) {
    try (RowCursor rows = open(text(storage))) {
      // Spark writes empty parts, whereas any other empty file is probably a failed export.
      if (rows instanceof DelimitedRows
          && rows.names().isEmpty()
          && !FileKinds.isPart(location.fileName())) {
        throw new BadInputException(Wording.printable(location.name()) + ": the file is empty");
      }
      long cells = 0;
      while (rows.next()) {
        cells += rows.cells().size();
      }
      return new Survey(
          List.copyOf(rows.names()),
          rows.headed(),
          rows.numerals(),
          !(rows instanceof DelimitedRows),
          cells,
          null);
    } catch (BadInputException e) {
      return new Survey(List.of(), true, Numerals.plain(), false, 0, e.getMessage());
    }
  }

  Text text(Storage storage) {
    return Text.of(storage.source(location), options);
  }

  RowCursor open(Text text) {
    return RowCursor.open(text, Catalogue.named(problem).inputTables(), options);
  }
}
