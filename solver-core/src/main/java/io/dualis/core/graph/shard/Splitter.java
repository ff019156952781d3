package io.dualis.core.graph.shard;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Options;
import io.dualis.core.api.Result;
import io.dualis.core.api.Wording;
import io.dualis.core.graph.split.Block;
import io.dualis.core.graph.split.Divisible;
import io.dualis.core.graph.split.Division;
import io.dualis.core.run.Failure;
import io.dualis.core.spi.Budget;
import it.unimi.dsi.fastutil.longs.LongList;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/**
 * Solves a graph that no machine need hold: shards its nodes by a hash of their ids, peels leaves
 * where the problem allows, finds the components, solves them in packs, and joins the answers.
 *
 * <p>Each part's answer is checked against its own rows. What makes those checks add up is checked
 * here, by counting: no node is in two parts, and every row is in one.
 */
public final class Splitter {
  /** Finds the problem again where a task runs. */
  public interface Declaration extends Supplier<Divisible<?, ?>>, Serializable {}

  /** The share of the time left that solving gets, while the rest is for joining. */
  private static final double SOLVING_SHARE = 0.8;

  private static final long MEBIBYTE = 1 << 20;

  private final Grid grid;
  private final Declaration problem;
  private final Options options;
  private final ShardedGraph graph;

  /**
   * Shards a graph's tables.
   *
   * @param options validated
   * @throws BadInputException if the tables disagree
   */
  public Splitter(
      Grid grid, Declaration problem, String name, Spread<Block> blocks, Options options) {
    this.grid = grid;
    this.problem = problem;
    this.options = options.with(Options.SEED, options.get(Options.SEED));
    graph = new ShardedGraph(name, blocks, grid.shardRows(), options);
  }

  public long nodes() {
    return graph.census.nodes();
  }

  /**
   * Solves the graph. The parts of the answer stay kept.
   *
   * @param reading how the input was read, for the result's metrics
   * @throws BadInputException if the options do not suit the graph
   */
  public Joined solve(Map<String, Object> reading) {
    Budget budget = Budget.start(options);
    Division division = problem.get().division(graph.census, options);
    Spread<Peel> peels =
        division.peels()
            ? Peeling.run(graph.shards, graph.addressing, graph.census.nodes())
            : graph.shards.map(shard -> new Peel());
    Spread<Peeling> peeled = graph.shards.zip(peels, Peeling::new);
    Spread<long[]> labels = Components.of(grid, peeled, graph.addressing);
    Spread<Labelled> labelled =
        peeled.zip(labels, (own, all) -> new Labelled(own, LongList.of(all)));
    Packing packing = Packing.of(labelled, graph.addressing, grid.shardRows());
    Result.Builder blank =
        Result.builder(graph.name, problem.get().name(), options.get(Options.ALGORITHM), options)
            .metrics(graph.notes)
            .metrics(reading);
    Optional<String> excess = excess(division, packing);
    if (excess.isPresent()) {
      return failed(Failure.MEMORY, excess.get(), blank);
    }
    double seconds = SOLVING_SHARE * budget.secondsLeft();
    Task task = new Task(problem, options, graph.census, graph.addressing, grid.clock(), seconds);
    Spread<Part> parts = packs(labelled, packing, task);
    List<Part.Receipt> receipts = new ArrayList<>(parts.map(Part::receipt).collect());
    labels.release();
    if (division.peels()) {
      Spread<Part> pairs = pairs(peeled, parts, division.marks(), packing.packs(), task);
      List<Part.Receipt> own = pairs.map(Part::receipt).collect();
      blank.metrics(Map.of("peeledNodes", own.stream().mapToLong(Part.Receipt::nodes).sum()));
      receipts.addAll(own);
      parts = parts.plus(pairs);
    }
    peels.release();
    graph.shards.release();
    Joined joined =
        join(division, receipts, parts, blank.metrics(Map.of("packs", (long) packing.packs())));
    return new Joined(
        joined.summary().toBuilder().seconds(budget.secondsUsed()).build(),
        joined.tables(),
        joined.parts());
  }

  /** Names the largest component, if no task can hold it. */
  private Optional<String> excess(Division division, Packing packing) {
    ToLongFunction<Packing.Component> bytes = own -> division.bytes(own.nodes(), own.rows());
    long memory = grid.taskMemory();
    return packing.large().stream()
        .max(Comparator.comparingLong(bytes))
        .filter(largest -> bytes.applyAsLong(largest) > memory)
        .map(
            largest ->
                ("the component of %s has %s and %s, and needs about %s MiB, but a task has %s MiB;"
                        + " raise DUALIS_MEMORY, or spark.executor.memory on a cluster")
                    .formatted(
                        Wording.quote(graph.idOf(largest.label())),
                        Wording.count(largest.nodes(), "node"),
                        Wording.count(largest.rows(), "row"),
                        bytes.applyAsLong(largest) / MEBIBYTE + 1,
                        memory / MEBIBYTE));
  }

  private Spread<Part> packs(Spread<Labelled> labelled, Packing packing, Task task) {
    double secondsPerRow = task.secondsLeft() * grid.cores() / (double) Math.max(1, packing.size());
    return labelled
        .zip(graph.rows, (own, inbox) -> own.toPacks(inbox.letters(), task.shards(), packing))
        .<List<Block>>send(packing.packs(), letters -> letters)
        .map(
            inbox ->
                Part.ofPack(inbox, task, packing.packs() == 1 ? task.secondsLeft() : secondsPerRow))
        .keep();
  }

  private Spread<Part> pairs(
      Spread<Peeling> peeled, Spread<Part> packs, boolean marking, int firstNumber, Task task) {
    Spread<Marks> marks =
        marking
            ? Marks.flood(
                peeled,
                Mail.send(
                    packs,
                    graph.addressing,
                    (part, mail) -> part.marked().forEach((long key) -> mail.to(key))),
                graph.addressing)
            : peeled.map(own -> new Marks(new BitSet(), new BitSet()));
    return peeled
        .zip(marks, Map::entry)
        .zip(
            graph.rows,
            (own, inbox) ->
                Part.ofPairs(
                    firstNumber + inbox.address(),
                    own.getKey(),
                    own.getValue().marked(),
                    inbox.letters(),
                    task))
        .keep();
  }

  private Joined join(
      Division division, List<Part.Receipt> receipts, Spread<Part> parts, Result.Builder blank) {
    for (Part.Receipt receipt : receipts) {
      if (receipt.failure() == Failure.INPUT) {
        throw graph.refusal(receipt.cause());
      } else if (receipt.failure() != null) {
        return failed(receipt.failure(), receipt.cause(), blank);
      }
    }
    if (receipts.stream().mapToLong(Part.Receipt::nodes).sum() != graph.census.nodes()
        || receipts.stream().mapToLong(Part.Receipt::rows).sum() != graph.census.rows()) {
      return failed(Failure.BUG, "a bug in Dualis: the parts do not make up the graph", blank);
    }
    List<Part.Receipt> answered = receipts.stream().filter(own -> own.tally() != null).toList();
    Division.Whole whole =
        division.join(
            answered.stream().flatMap(own -> Stream.ofNullable(own.tally())).toList(),
            blank.build());
    Map<Integer, Division.Amendment> amendments = new HashMap<>();
    for (int part = 0; part < whole.amendments().size(); part++) {
      amendments.put(answered.get(part).number(), whole.amendments().get(part));
    }
    Declaration declared = problem;
    return new Joined(
        whole.result(),
        problem.get().resultTables().stream()
            .filter(schema -> whole.tables().contains(schema.name()))
            .toList(),
        parts.map(
            part -> {
              Division.Amendment own = amendments.get(part.receipt().number());
              return own == null ? List.of() : own.apply(part.tables().unpack(declared.get()));
            }));
  }

  private Joined failed(Failure failure, String cause, Result.Builder blank) {
    return new Joined(
        failure.mark(blank, cause).build(), List.of(), graph.blocks.map(block -> List.of()));
  }
}
