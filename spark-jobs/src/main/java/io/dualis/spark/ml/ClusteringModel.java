package io.dualis.spark.ml;

import static org.apache.spark.ml.functions.array_to_vector;
import static org.apache.spark.sql.functions.udf;

import io.dualis.core.api.BadInputException;
import io.dualis.core.api.Internal;
import io.dualis.core.api.Result;
import io.dualis.core.location.Centers;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.apache.spark.ml.Model;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.ml.param.DoubleArrayArrayParam;
import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.DefaultParamsWritable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.ml.util.SchemaUtils;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Fitted centres, which give each row the number of its nearest one, from 0. All that was learned
 * is held in parameters, so a model is saved as Spark saves those: as one JSON document.
 */
public final class ClusteringModel extends Model<ClusteringModel>
    implements ClusteringParams, DefaultParamsWritable {
  private static final long serialVersionUID = 1L;

  private final String uid;

  /** The centres as they were last used, and the parameters that they were made from. */
  private transient volatile @Nullable Prepared prepared;

  private record Prepared(List<double[]> places, String measure, Centers centers) {}

  /** An empty model, for Spark to load or copy into. */
  public ClusteringModel(String uid) {
    this.uid = uid;
    Stages.setDefaults(this);
  }

  static ClusteringModel of(String uid, Result result) {
    Centers centers = Centers.of(result);
    ClusteringModel model = new ClusteringModel(uid);
    model.set(
        model.fittedCenters(),
        IntStream.range(0, centers.size()).mapToObj(centers::coordinates).toArray(double[][]::new));
    model.set(model.fittedCost(), Objects.requireNonNull(result.objective()).doubleValue());
    Number bound = result.bound();
    if (bound != null) {
      model.set(model.fittedBound(), bound.doubleValue());
    }
    return model;
  }

  public static MLReader<ClusteringModel> read() {
    return new DefaultParamsReader<>();
  }

  public static ClusteringModel load(String path) {
    return read().load(path);
  }

  @Override
  public String uid() {
    return uid;
  }

  /** Public for Spark to find; see {@link #clusterCenters}. */
  @Internal
  public DoubleArrayArrayParam fittedCenters() {
    return new DoubleArrayArrayParam(this, "fittedCenters", "the coordinates of the centres");
  }

  /** Public for Spark to find; see {@link #trainingCost}. */
  @Internal
  public DoubleParam fittedCost() {
    return new DoubleParam(uid, "fittedCost", "the objective on the rows that were fitted");
  }

  /** Public for Spark to find; see {@link #bound}. */
  @Internal
  public DoubleParam fittedBound() {
    return new DoubleParam(uid, "fittedBound", "a cost that no k centres beat on those rows");
  }

  public ClusteringModel setFeaturesCol(String value) {
    set(featuresCol(), value);
    return this;
  }

  public ClusteringModel setPredictionCol(String value) {
    set(predictionCol(), value);
    return this;
  }

  /** The centres. They can be fewer than k if more would not lower the cost. */
  public Vector[] clusterCenters() {
    return Arrays.stream(getOrDefault(fittedCenters()))
        .map(place -> Vectors.dense(place.clone()))
        .toArray(Vector[]::new);
  }

  /** The objective, as the checker recomputed it on all the rows that were fitted. */
  public double trainingCost() {
    return (Double) getOrDefault(fittedCost());
  }

  /** A cost that no k centres beat on those rows, if one was affordable. */
  public OptionalDouble bound() {
    return isSet(fittedBound())
        ? OptionalDouble.of((Double) getOrDefault(fittedBound()))
        : OptionalDouble.empty();
  }

  /** The number of the centre that is nearest to a point. */
  public int predict(Vector features) {
    return centers().nearest(features.toArray());
  }

  @Override
  public Dataset<Row> transform(Dataset<?> dataset) {
    StructType predicted = transformSchema(dataset.schema());
    Centers centers = centers();
    String name = getFeaturesCol();
    UDF1<@Nullable Vector, Integer> nearest =
        features -> {
          if (features == null) {
            throw new BadInputException("a row has no " + name + "; fill them in, or remove it");
          }
          return centers.nearest(features.toArray());
        };
    boolean listed = SchemaUtils.getSchemaFieldType(dataset.schema(), name) instanceof ArrayType;
    Column features =
        listed ? array_to_vector(dataset.col(name).cast("array<double>")) : dataset.col(name);
    return dataset.withColumn(
        getPredictionCol(),
        udf(nearest, DataTypes.IntegerType).asNonNullable().apply(features),
        predicted.apply(getPredictionCol()).metadata());
  }

  @Override
  public StructType transformSchema(StructType schema) {
    return SchemaUtils.updateNumValues(
        Stages.predicted(this, schema), getPredictionCol(), getOrDefault(fittedCenters()).length);
  }

  @Override
  public ClusteringModel copy(ParamMap extra) {
    return this.<ClusteringModel>defaultCopy(extra).setParent(parent());
  }

  private Centers centers() {
    double[][] places = getOrDefault(fittedCenters());
    Prepared last = prepared;
    if (last == null
        || !last.places.equals(Arrays.asList(places))
        || !last.measure.equals(getDistanceMeasure())) {
      last =
          new Prepared(
              List.of(places), getDistanceMeasure(), Centers.at(places, Stages.metric(this)));
      prepared = last;
    }
    return last.centers;
  }
}
