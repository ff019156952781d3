package io.dualis.spark.batch.input;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import io.dualis.core.api.BadInputException;
import io.dualis.core.api.TableSchema;
import io.dualis.core.api.Wording;
import io.dualis.core.catalogue.Catalogue;
import io.dualis.spark.storage.Listing;
import io.dualis.spark.storage.Listing.Entry;
import io.dualis.spark.storage.Location;
import io.dualis.spark.storage.Storage;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.catalyst.catalog.ExternalCatalogUtils;
import org.jspecify.annotations.Nullable;

/**
 * Lists one input of an order, on an executor.
 *
 * @param excluded canonical paths that are no instances: side tables, the manifest, the output
 */
record Finder(int order, String problem, Location pattern, Set<String> excluded)
    implements Serializable {

  /**
   * Something that was found.
   *
   * @param root the input without its wildcards: the location, or a folder above it
   * @param isTable whether Spark must read it, since it is columnar or in several parts
   * @param fault why nothing was found
   */
  @DefaultSerializer(JavaSerializer.class)
  record Found(int order, Location root, Location location, boolean isTable, @Nullable String fault)
      implements Serializable {

    /** The names on the way from the root down to the location. */
    List<String> route() {
      List<String> names = new ArrayList<>();
      for (Path path = location.path();
          path.depth() > root.path().depth();
          path = path.getParent()) {
        names.add(0, path.getName());
      }
      return names;
    }

    /** The columns that the folders called {@code name=value} on the route stand for. */
    Map<String, String> partition() {
      Map<String, String> columns = new LinkedHashMap<>();
      List<String> route = route();
      for (String folder : route.subList(0, Math.max(0, route.size() - 1))) {
        String[] pair = folder.split("=", 2);
        if (pair.length == 2) {
          boolean none = pair[1].equals(ExternalCatalogUtils.DEFAULT_PARTITION_NAME());
          columns.put(
              ExternalCatalogUtils.unescapePathName(pair[0]),
              none ? "" : ExternalCatalogUtils.unescapePathName(pair[1]));
        }
      }
      return columns;
    }
  }

  /** Each file, each folder of an instance's tables, and each folder of one table's parts. */
  List<Found> instances(Storage storage) throws IOException {
    List<TableSchema> schemas = Catalogue.named(problem).inputTables();
    return find(
        storage,
        entries ->
            FileKinds.arePartsOfTable(entries) || FileKinds.areTablesOfInstance(entries, schemas));
  }

  /** Each file. */
  List<Found> files(Storage storage) throws IOException {
    return find(storage, entries -> false);
  }

  private List<Found> find(Storage storage, Predicate<List<Entry>> isWhole) throws IOException {
    Listing listing = new Listing(storage, excluded);
    List<Found> found = new ArrayList<>();
    try {
      List<Entry> roots = listing.matches(pattern);
      boolean exact = roots.size() == 1 && roots.get(0).location().equals(pattern);
      Location base = exact ? pattern : Listing.base(pattern);
      for (Entry root : roots) {
        for (Entry leaf : listing.leaves(root, isWhole)) {
          boolean isTable =
              leaf.isFolder()
                  ? FileKinds.needSpark(listing.children(leaf))
                  : FileKinds.columnar(leaf.location().fileName()).isPresent();
          found.add(new Found(order, base, leaf.location(), isTable, null));
        }
      }
      if (found.isEmpty()) {
        String cause =
            roots.isEmpty() ? "there is no such file or folder" : "there are no files in it";
        throw new BadInputException(Wording.printable(pattern.name()) + ": " + cause);
      }
      return found;
    } catch (BadInputException e) {
      return List.of(new Found(order, pattern, pattern, false, e.getMessage()));
    }
  }
}
