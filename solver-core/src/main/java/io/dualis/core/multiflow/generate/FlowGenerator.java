package io.dualis.core.multiflow.generate;

import io.dualis.core.api.Option;
import io.dualis.core.api.Options;
import io.dualis.core.io.JsonSheet;
import io.dualis.core.multiflow.model.FlowKind;
import io.dualis.core.spi.Generator;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Writes a ring with random chords as JSON. Each terminal is a further node with three edges into
 * it, and a demand that those can meet.
 */
public record FlowGenerator(FlowKind kind) implements Generator {
  private static final int LINKS = 3;
  private static final Option<Integer> NODES =
      Option.integer("nodes", 3, "Nodes besides the terminals.").withDefault(100);
  private static final Option<Integer> EDGES =
      Option.integer(
          "edges", 0, "Edges among them, at least the ring's; otherwise three for each.");
  private static final Option<Integer> TERMINALS =
      Option.integer("terminals", 2, "Terminals.").withDefault(5);
  private static final Option<Integer> MOST_COST =
      Option.integer("max-cost", 1, "The greatest cost of an edge.").withDefault(100);
  private static final Option<Integer> MOST_CAPACITY =
      Option.integer("max-capacity", 1, "The greatest capacity.").withDefault(10);

  @Override
  public List<Option<?>> options() {
    return List.of(NODES, EDGES, TERMINALS, MOST_COST, MOST_CAPACITY);
  }

  @Override
  public String extension(Options options) {
    return "json";
  }

  @Override
  public void write(Options options, long seed, Writer out) throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    int nodes = options.get(NODES);
    int most = options.get(MOST_CAPACITY);
    long edges = Math.max(nodes, options.find(EDGES).map(Long::valueOf).orElse(3L * nodes));
    JsonSheet sheet = new JsonSheet(out);
    sheet.open("edges");
    for (long edge = 0; edge < edges + (long) LINKS * options.get(TERMINALS); edge++) {
      long source = edge < nodes ? edge : random.nextInt(nodes);
      long target = (source + (edge < nodes ? 1 : random.nextInt(1, nodes))) % nodes;
      Object first = edge < edges ? Long.toString(source) : "t" + (edge - edges) / LINKS;
      long cost = 1 + (long) (random.nextDouble() * options.get(MOST_COST));
      long capacity = edge < edges ? 1L + random.nextInt(most) : most;
      if (kind.onNodes()) {
        sheet.row("src", first, "dst", Long.toString(target));
      } else {
        sheet.row(
            "src",
            first,
            "dst",
            Long.toString(target),
            "cost",
            cost,
            "capacity",
            edge < nodes ? Math.max(capacity, most / 2 + 1) : capacity);
      }
    }
    if (kind.onNodes()) {
      sheet.open("nodes");
      for (int node = 0; node < nodes; node++) {
        sheet.row("id", Integer.toString(node), "capacity", 1L + random.nextInt(most));
      }
    }
    sheet.open("terminals");
    for (int terminal = 0; terminal < options.get(TERMINALS); terminal++) {
      if (kind.onNodes()) {
        sheet.row("id", "t" + terminal);
      } else {
        sheet.row("id", "t" + terminal, "demand", 1L + random.nextInt(most));
      }
    }
    sheet.end();
  }
}
