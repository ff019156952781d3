package io.dualis.core.location.format;

import io.dualis.core.api.Options;
import io.dualis.core.io.InputTables;
import io.dualis.core.io.Text;
import io.dualis.core.location.model.LocationInstance;
import io.dualis.core.spi.Format;

/** Takes a table for a matrix of any shape. Evident square ones are found without it. */
final class MatrixFormat implements Format<LocationInstance> {
  static final String NAME = "matrix";

  @Override
  public String name() {
    return NAME;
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
    return LocationReader.readCosts(text, sideTables, options);
  }
}
