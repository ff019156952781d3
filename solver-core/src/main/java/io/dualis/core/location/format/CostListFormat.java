package io.dualis.core.location.format;

import io.dualis.core.api.Options;
import io.dualis.core.io.InputTables;
import io.dualis.core.io.Text;
import io.dualis.core.location.model.LocationInstance;
import io.dualis.core.spi.Format;

/** Takes a table for a list of costs. Those with telling names are found without it. */
final class CostListFormat implements Format<LocationInstance> {
  static final String NAME = "cost-list";

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public String summary() {
    return "Rows of client, site and cost, in that order or as --columns names them.";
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
