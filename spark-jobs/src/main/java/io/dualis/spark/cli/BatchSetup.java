package io.dualis.spark.cli;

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

/** Turns a batch's arguments into a request, which takes Spark's file systems, and runs it. */
final class BatchSetup {
  private final BatchCommand command;

  BatchSetup(BatchCommand command) {
    this.command = command;
  }

  Summary run(Orders orders) throws IOException {
    try (SparkLaunch spark = new SparkLaunch(command.spark, "dualis batch")) {
      Cluster cluster = spark.cluster();
      Storage storage = cluster.storage();
      OutFolder out =
          new OutFolder(storage, storage.locate(command.folder), command.mode(), command.format);
      return Batch.run(cluster, request(orders, storage), out, command.err());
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
