package io.dualis.spark.batch.input;

import io.dualis.core.api.BadInputException;
import io.dualis.core.run.InstanceReader;
import io.dualis.core.run.Reading;
import io.dualis.spark.storage.Location;
import io.dualis.spark.storage.Storage;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An instance before it is parsed. */
public interface Content extends Serializable {
  /** Parses it on an executor. */
  <I> Reading<I> read(InstanceReader<I> reader, Intake intake, Storage storage);

  /** The values of the grouping columns; none for an instance that is not a group. */
  default List<@Nullable String> key() {
    return List.of();
  }

  /** The side tables that have rows with its key. */
  default List<String> keyedTables() {
    return List.of();
  }

  /** A file, or a folder of tables. */
  record InFile(Location location) implements Content {
    @Override
    public <I> Reading<I> read(InstanceReader<I> reader, Intake intake, Storage storage) {
      for (Map.Entry<String, Location> table : intake.sideFiles().entrySet()) {
        reader.addTable(table.getKey(), storage.source(table.getValue()));
      }
      intake.addSharedTables(reader, List.of());
      return reader.read(storage.source(location));
    }
  }

  /** An input that could not be made into an instance. */
  record Faulty(String fault) implements Content {
    @Override
    public <I> Reading<I> read(InstanceReader<I> reader, Intake intake, Storage storage) {
      throw new BadInputException(fault);
    }
  }
}
