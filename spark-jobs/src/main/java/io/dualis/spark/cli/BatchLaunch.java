package io.dualis.spark.cli;

import io.dualis.core.api.BadInputException;
import io.dualis.core.catalogue.Catalogue;
import io.dualis.spark.batch.Batch;
import io.dualis.spark.batch.Request;
import io.dualis.spark.batch.Summary;
import io.dualis.spark.batch.cluster.Cluster;
import io.dualis.spark.batch.output.OutFolder;
import io.dualis.spark.batch.plan.Input;
import io.dualis.spark.batch.plan.Orders;
import io.dualis.spark.storage.Location;
import io.dualis.spark.storage.Storage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkEnv;
import org.apache.spark.SparkException;
import org.apache.spark.api.java.JavaSparkContext;

/** Starts Spark for a batch, unless it runs already, and stops only what it started. */
final class BatchLaunch {
  private final BatchCommand command;

  BatchLaunch(BatchCommand command) {
    this.command = command;
  }

  Summary run(Orders orders) throws IOException {
    SparkConf conf = new SparkConf().setIfMissing("spark.app.name", "dualis batch");
    for (String setting : command.settings) {
      InstanceArguments.pairs("--conf", List.of(setting)).forEach(conf::set);
    }
    if (command.master != null) {
      conf.setMaster(command.master);
    }
    boolean own = SparkEnv.get() == null;
    SparkContext context = start(conf);
    try {
      Cluster cluster = Cluster.of(JavaSparkContext.fromSparkContext(context));
      Storage storage = cluster.storage();
      OutFolder out =
          new OutFolder(storage, storage.locate(command.folder), command.mode(), command.format);
      return Batch.run(cluster, request(orders, storage), out, command.err());
    } finally {
      if (own) {
        context.stop();
      }
    }
  }

  private static SparkContext start(SparkConf conf) {
    try {
      return SparkContext.getOrCreate(conf);
    } catch (Exception e) { // Scala throws checked exceptions undeclared.
      boolean embedded = conf.get("spark.master", "local").startsWith("local");
      if (embedded && (e instanceof SparkException || e instanceof IllegalArgumentException)) {
        throw new BadInputException("Spark refuses its settings: " + e.getMessage(), e);
      }
      throw e;
    }
  }

  private Request request(Orders orders, Storage storage) throws IOException {
    Map<String, String> tableNames = InstanceArguments.pairs("--table", command.tables);
    Map<String, Input> tables = new LinkedHashMap<>();
    for (Map.Entry<String, String> table : tableNames.entrySet()) {
      tables.put(table.getKey(), Orders.input(table.getValue(), storage));
    }
    List<Input> inputs = new ArrayList<>();
    for (String input : command.inputs.stream().distinct().toList()) {
      inputs.add(Orders.input(input, storage));
    }
    Map<String, Object> settings =
        Request.settings(
            command.problem,
            command.groupBy,
            command.problemOptions().asMap(),
            command.sweepLists(),
            command.format);
    if (!inputs.isEmpty()) {
      orders.add(Catalogue.named(command.problem), inputs, tables);

      settings.put("inputs", command.inputs);
    }
    List<Location> manifests = new ArrayList<>();
    if (command.manifest != null) {
      manifests.add(storage.locate(command.manifest));
      orders.addManifest(manifests.get(0), command.problem, tables, storage);
      settings.put("manifest", command.manifest);
    }
    settings.put("tables", tableNames);
    return new Request(orders.list(), List.copyOf(command.groupBy), manifests, settings);
  }
}
