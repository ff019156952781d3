package io.dualis.core.labeling;

import io.dualis.core.api.Internal;
import io.dualis.core.api.Option;
import io.dualis.core.api.Options;
import io.dualis.core.api.TableSchema;
import io.dualis.core.graph.format.GraphColumns;
import io.dualis.core.graph.format.GraphFormats;
import io.dualis.core.graph.format.Provenance;
import io.dualis.core.graph.split.Block;
import io.dualis.core.graph.split.Census;
import io.dualis.core.graph.split.Divisible;
import io.dualis.core.graph.split.Division;
import io.dualis.core.graph.split.SumDivision;
import io.dualis.core.io.InputTables;
import io.dualis.core.labeling.algorithm.LabelSolver;
import io.dualis.core.labeling.check.LabelChecker;
import io.dualis.core.labeling.format.Images;
import io.dualis.core.labeling.format.LabelReader;
import io.dualis.core.labeling.generate.LabelGenerator;
import io.dualis.core.labeling.model.LabelMetric;
import io.dualis.core.labeling.model.LabelTables;
import io.dualis.core.labeling.model.Labeling;
import io.dualis.core.labeling.split.LabelBlocks;
import io.dualis.core.spi.Algorithm;
import io.dualis.core.spi.Checker;
import io.dualis.core.spi.Format;
import io.dualis.core.spi.Generator;
import io.dualis.core.spi.Illustrator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The declaration of each problem of {@link MetricLabeling}.
 *
 * @param general whether it is metric labeling, which also takes images, rather than 0-extension
 */
@Internal
public record LabelingProblem(boolean general) implements Divisible<Labeling, Map<String, String>> {
  private static final long BYTES_PER_COST = 80;

  @Override
  public String name() {
    return general ? "metric-labeling" : "zero-extension";
  }

  @Override
  public String summary() {
    return general
        ? "Label nodes or pixels cheaply, with neighbours' labels close together."
        : "Place nodes on a graph of labels, near their anchors and each other.";
  }

  @Override
  public List<Option<?>> options() {
    return Stream.concat(
            Stream.<Option<?>>of(
                GraphColumns.COLUMNS_OPTION, GraphColumns.WEIGHT_OPTION, GraphColumns.ID_OPTION),
            general ? Images.OPTIONS.stream() : Stream.empty())
        .toList();
  }

  @Override
  public List<TableSchema> inputTables() {
    return Stream.concat(
            LabelReader.TABLES.stream(),
            general ? Stream.of(Images.IMAGE, Images.RIGHT) : Stream.empty())
        .toList();
  }

  @Override
  public List<TableSchema> solutionTables() {
    return List.of(LabelTables.ASSIGNMENT);
  }

  @Override
  public List<TableSchema> certificateTables() {
    return List.of(LabelTables.MESSAGES);
  }

  @Override
  public List<Format<Labeling>> formats() {
    return GraphFormats.of(LabelReader.TABLES, LabelingProblem::readGraph);
  }

  @Override
  public Labeling read(InputTables tables, Options options) {
    return tables.has(Images.IMAGE)
        ? Images.read(tables, options)
        : readGraph(tables, Provenance.NONE, options);
  }

  private static Labeling readGraph(InputTables tables, Provenance provenance, Options options) {
    Images.refuseOptions(options);
    return LabelReader.read(tables, provenance, options);
  }

  @Override
  public Map<String, Object> describe(Labeling instance) {
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("nodes", (long) instance.graph().nodeCount());
    facts.put("edges", (long) instance.graph().edgeCount());
    facts.put("labels", (long) instance.metric().size());
    facts.put("labelGraph", Option.spell(instance.labelGraph().shape()));
    if (!instance.labelGraph().witness().isEmpty()) {
      facts.put("witness", instance.labelGraph().witness());
    }
    facts.putAll(instance.notes());
    return facts;
  }

  @Override
  public List<Algorithm<Labeling, Map<String, String>>> algorithms() {
    return List.of(
        new Algorithm<>(
            "auto",
            "Minimum cuts where they are exact; otherwise expansions, and a bound from messages.",
            (instance, options, budget) -> new LabelSolver(instance, budget).auto()),
        new Algorithm<>(
            "expansion",
            "Boykov, Veksler and Zabih's moves; factor 2 for the Potts metric.",
            (instance, options, budget) -> new LabelSolver(instance, budget).expansion()),
        new Algorithm<>(
            "lp",
            "The basic linear program, for small instances.",
            (instance, options, budget) -> new LabelSolver(instance, budget).program()));
  }

  @Override
  public Checker<Labeling> checker() {
    return new LabelChecker();
  }

  @Override
  public Generator generator() {
    return new LabelGenerator(general);
  }

  @Override
  public Illustrator<Labeling> illustrator() {
    return new LabelIllustrator();
  }

  @Override
  public List<Block> blocks(Labeling instance, int mostRows) {
    return LabelBlocks.of(instance, mostRows);
  }

  @Override
  public Division division(Census census, Options options) {
    LabelMetric metric = LabelBlocks.metric(census);
    return new SumDivision<>(
        this,
        options,
        pack -> LabelBlocks.instance(pack, metric),
        true,
        BYTES_PER_COST * (metric.size() + 4));
  }
}
