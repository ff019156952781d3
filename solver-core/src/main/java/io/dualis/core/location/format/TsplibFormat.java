package io.dualis.core.location.format;

import io.dualis.core.api.Options;
import io.dualis.core.io.InputTables;
import io.dualis.core.io.Text;
import io.dualis.core.io.Tokens;
import io.dualis.core.location.model.LocationInstance;
import io.dualis.core.spi.Format;
import java.util.regex.Pattern;

/** TSPLIB files (Reinelt 1991), in which every node is a client and a site. */
final class TsplibFormat implements Format<LocationInstance> {
  private static final Pattern START =
      Pattern.compile("(?i)\\s*+(NAME|TYPE|COMMENT|DIMENSION|EDGE_WEIGHT_TYPE)[ \\t]*+:");
  private static final Pattern KEYWORD =
      Pattern.compile("(?im)^[ \\t]*+(DIMENSION[ \\t]*+:|EDGE_WEIGHT_|NODE_COORD_SECTION)");

  @Override
  public String name() {
    return "tsplib";
  }

  @Override
  public String summary() {
    return "TSPLIB, with coordinates or an explicit matrix; --rounding overrides its own.";
  }

  @Override
  public boolean recognises(Text text) {
    return START.matcher(text.head()).lookingAt() && KEYWORD.matcher(text.head()).find();
  }

  @Override
  public LocationInstance read(Text text, InputTables sideTables, Options options) {
    Words.refuseColumns(text, options, "a TSPLIB file");
    try (Tokens tokens = text.tokens()) {
      return new TsplibReader(tokens, options).read();
    }
  }
}
