package io.dualis.core.network.generate;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Option;
import io.dualis.core.api.Options;
import io.dualis.core.io.JsonSheet;
import io.dualis.core.network.model.Kind;
import io.dualis.core.spi.Generator;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Writes a grid with random costs as JSON. Hubs are further nodes, each with cheap edges to a
 * district and a cost that several users of it would repay. For network activation it writes radios
 * in the plane instead.
 */
public record NetworkGenerator(Kind kind) implements Generator {
  private static final Option<Integer> NODES =
      Option.integer("nodes", 2, "Nodes of the grid.").withDefault(100);
  private static final Option<Integer> TERMINALS =
      Option.integer("terminals", 0, "Terminals, prizes or pairs; otherwise one for ten nodes.");
  private static final Option<Integer> HUBS =
      Option.integer("hubs", 0, "Costly hubs; otherwise one for twenty nodes.");
  private static final Option<Integer> SPOKES =
      Option.integer("hub-degree", 1, "The edges of a hub.").withDefault(12);
  private static final Option<Integer> MOST_COST =
      Option.integer("max-cost", 1, "The greatest cost of an edge of the grid.").withDefault(100);

  @Override
  public List<Option<?>> options() {
    return kind == Kind.NETWORK_ACTIVATION
        ? List.of(NODES)
        : List.of(NODES, TERMINALS, HUBS, SPOKES, MOST_COST);
  }

  @Override
  public String extension(Options options) {
    return "json";
  }

  @Override
  public void write(Options options, long seed, Writer out) throws IOException {
    int nodes = options.get(NODES);
    int requests = options.find(TERMINALS).orElse(Math.max(2, nodes / 10));
    if (requests > nodes && !kind.pairs()) {
      throw new BadInputException(TERMINALS + " is more than " + NODES + "; lower it");
    }
    JsonSheet json = new JsonSheet(out);
    Sheet sheet = new Sheet(json, new SplittableRandom(seed), nodes, options.get(MOST_COST), kind);
    int hubs = options.find(HUBS).orElse(nodes / 20);
    int[] chosen =
        sheet.random.ints(0, nodes).distinct().limit(kind.pairs() ? 0 : requests).toArray();
    if (kind == Kind.NETWORK_ACTIVATION) {
      sheet.radios();
      json.end();
      return;
    }
    sheet.edges(hubs, options.get(SPOKES));
    sheet.nodes(hubs, kind.prizes() ? chosen : new int[0]);
    if (kind.pairs()) {
      sheet.pairs(requests);
      if (kind == Kind.BUY_AT_BULK) {
        sheet.cables();
      }
    } else if (!kind.prizes()) {
      json.open("terminals");
      for (int terminal : chosen) {
        json.row("id", terminal);
      }
    }
    json.end();
  }

  private static final class Sheet {
    final SplittableRandom random;
    private final JsonSheet out;
    private final int nodes;
    private final int width;
    private final int most;
    private final Kind kind;

    Sheet(JsonSheet out, SplittableRandom random, int nodes, int most, Kind kind) {
      this.out = out;
      this.random = random;
      this.nodes = nodes;
      this.most = most;
      this.kind = kind;
      width = (int) Math.ceil(Math.sqrt(nodes));
    }

    void edges(int hubs, int spokes) throws IOException {
      out.open("edges");
      for (int node = 0; node < nodes; node++) {
        if (node % width > 0 || node == nodes - 1) {
          edge(Integer.toString(node - 1), node, most);
        }
        if (node >= width) {
          edge(Integer.toString(node - width), node, most);
        }
      }
      int reach = 1 + (int) Math.sqrt(spokes);
      for (int hub = 0; hub < hubs; hub++) {
        int centre = random.nextInt(nodes);
        for (int spoke = 0; spoke < spokes; spoke++) {
          long near =
              centre
                  + (long) width * random.nextInt(-reach, reach + 1)
                  + random.nextInt(-reach, reach + 1);
          edge("hub" + hub, Math.floorMod(near, nodes), Math.max(1, most / 10));
        }
      }
    }

    void nodes(int hubs, int[] prized) throws IOException {
      out.open("nodes");
      IntSet prizes = new IntOpenHashSet(prized);
      long worth = (long) (most * Math.sqrt((double) nodes / Math.max(1, prized.length)) / 2) + 1;
      for (long node = 0; node < (long) nodes + hubs; node++) {
        boolean hub = node >= nodes;
        String id = hub ? "hub" + (node - nodes) : Long.toString(node);
        long cost = hub ? most + random.nextLong(2L * most) : 0;
        if (kind.prizes()) {
          out.row(
              "id",
              id,
              "cost",
              cost,
              "prize",
              prizes.contains((int) node) ? 1 + random.nextLong(worth) : 0);
        } else {
          out.row("id", id, "cost", cost);
        }
      }
    }

    void pairs(int count) throws IOException {
      out.open("pairs");
      for (int pair = 0; pair < count; pair++) {
        int source = random.nextInt(nodes);
        long target = (source + random.nextLong(1, nodes)) % nodes;
        if (kind == Kind.BUY_AT_BULK) {
          out.row("src", source, "dst", target, "demand", 1 + random.nextInt(20));
        } else {
          out.row("src", source, "dst", target);
        }
      }
    }

    /** Each cable carries four times as much as the one before, for twice the cost. */
    void cables() throws IOException {
      out.open("cables");
      for (int size = 1; size <= 8; size *= 2) {
        out.row("capacity", 4 * size * size, "cost", size);
      }
    }

    /** One radio in each square of side 10. */
    void radios() throws IOException {
      out.open("nodes");
      for (int node = 0; node < nodes; node++) {
        out.row(
            "id",
            node,
            "x",
            10 * (node % width) + random.nextInt(10),
            "y",
            10 * (node / width) + random.nextInt(10));
      }
    }

    private void edge(String source, int target, int dearest) throws IOException {
      out.row("src", source, "dst", target, "cost", 1 + random.nextInt(dearest));
      if (kind.directed()) {
        out.row("src", target, "dst", source, "cost", 1 + random.nextInt(dearest));
      }
    }
  }
}
