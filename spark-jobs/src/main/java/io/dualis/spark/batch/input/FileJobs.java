package io.dualis.spark.batch.input;

import io.dualis.core.api.BadInputException;
import io.dualis.core.catalogue.Catalogue;
import io.dualis.core.io.Source;
import io.dualis.core.io.Text;
import io.dualis.core.run.TableFiles;
import io.dualis.spark.batch.plan.Digest;
import io.dualis.spark.storage.Location;
import io.dualis.spark.storage.Storage;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Makes a job of each file or folder that a task is given, by fingerprinting its content. */
final class FileJobs {
  private final List<Intake> intakes;
  private final Storage storage;
  private final Map<Location, String> sideFingerprints = new HashMap<>();

  FileJobs(List<Intake> intakes, Storage storage) {
    this.intakes = intakes;
    this.storage = storage;
  }

  /** A job all of whose runs are errors. */
  static Job faulty(int order, Intake intake, String name, String fault) {
    String id = new Digest().add(intake.problem()).add(intake.label()).add(name).hex(Job.ID_DIGITS);
    return Job.of(order, id, name, 0, new Content.Faulty(fault), intake.runs().size());
  }

  Job of(Finder.Found found) {
    Intake intake = intakes.get(found.order());
    String name = found.location().name();
    if (found.fault() != null) {
      return faulty(found.order(), intake, name, found.fault());
    }
    try {
      Digest digest = intake.digest(name, List.of());
      intake.sideFiles().forEach((table, file) -> digest.add(table).add(sideFingerprint(file)));
      long bytes = add(storage.source(found.location()), intake, digest);
      Content content = new Content.InFile(found.location());
      return Job.of(
          found.order(), digest.hex(Job.ID_DIGITS), name, bytes, content, intake.runs().size());
    } catch (BadInputException e) {
      return faulty(found.order(), intake, name, String.valueOf(e.getMessage()));
    }
  }

  private String sideFingerprint(Location file) {
    return sideFingerprints.computeIfAbsent(
        file,
        side -> {
          Digest digest = new Digest();
          addFile(storage.source(side), digest);
          return digest.hex(Job.ID_DIGITS);
        });
  }

  private static long add(Source input, Intake intake, Digest digest) {
    Optional<List<Source>> children;
    try {
      children = input.children();
    } catch (IOException e) {
      throw Text.failure(input.name(), e);
    }
    if (children.isEmpty()) {
      return addFile(input, digest);
    }
    long bytes = 0;
    for (Source file : children.get()) {
      if (TableFiles.byFileName(file.fileName(), Catalogue.named(intake.problem()).inputTables())
          .isPresent()) {
        bytes += addFile(file, digest.add(file.fileName()));
      }
    }
    return bytes;
  }

  private static long addFile(Source file, Digest digest) {
    try (InputStream in = file.open()) {
      return digest.add(in);
    } catch (IOException e) {
      throw Text.failure(file.name(), e);
    }
  }
}
