package io.dualis.core.location.algorithm.rounding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.dualis.core.api.Options;
import io.dualis.core.api.Result;
import io.dualis.core.location.FacilityLocation;
import io.dualis.core.location.KMedian;
import io.dualis.core.location.RandomInstances;
import io.dualis.core.location.model.LocationInstance;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;

class LinearRelaxationTest {
  private static final Options ROUNDING = Options.none().with(Options.ALGORITHM, "lp-rounding");

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "SPARSE_FRACTIONAL")
  void theCutsReachTheValueOfTheFullProgram(RandomInstances kind) {
    for (int seed = 0; seed < 4; seed++) {
      LocationInstance instance = kind.drawWithOpeningCosts(new Random(seed * 7919L), 10, 8);
      if (Double.isFinite(RandomInstances.facilityOptimum(instance))) {
        compareFacilities(instance);
      }
      if (kind != RandomInstances.SPARSE) {
        compareMedians(instance.toBuilder().alreadyOpen().build(), 1 + seed % 4);
      }
    }
  }

  @Test
  void soTheyDoWhereItLiesBelowTheOptimum() {
    int facilityGaps = 0;
    int medianGaps = 0;
    for (int seed = 0; seed < 12; seed++) {
      LocationInstance instance = GapInstances.covering(new Random(seed * 7919L));
      double value = compareFacilities(instance);
      facilityGaps += value < RandomInstances.facilityOptimum(instance) - 0.1 ? 1 : 0;
      medianGaps +=
          compareMedians(instance, 2) < RandomInstances.optimum(instance, 2) - 0.1 ? 1 : 0;
    }
    assertThat(facilityGaps).isGreaterThan(1);
    assertThat(medianGaps).isGreaterThan(1);
  }

  private static double compareFacilities(LocationInstance instance) {
    Result result = FacilityLocation.solve(instance, ROUNDING).result();
    return compare(instance, result, fullProgram(instance, instance.siteCount()));
  }

  private static double compareMedians(LocationInstance instance, int k) {
    LocationInstance free =
        instance.toBuilder().openingCosts(new double[instance.siteCount()]).build();
    Result result = KMedian.solve(free, ROUNDING.with(KMedian.K, k)).result();
    return compare(free, result, fullProgram(free, k));
  }

  private static double compare(LocationInstance instance, Result result, double value) {
    double tolerance = 1e-7 * value + 1e-9;
    assertThat(result.verified()).as(result.message()).isTrue();
    assertThat((Double) result.metrics().get("fractionalCost")).isCloseTo(value, within(tolerance));
    assertThat(result.bound().doubleValue())
        .isCloseTo(instance.exact() ? Math.ceil(value - tolerance) : value, within(tolerance));
    return value;
  }

  /** The textbook program, with a variable and a row for each pair of a client and a site. */
  private static double fullProgram(LocationInstance instance, int k) {
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    Expression count = model.addExpression().upper(k);
    Variable[] open = new Variable[instance.siteCount()];
    for (int site = 0; site < open.length; site++) {
      int least = Arrays.binarySearch(instance.alreadyOpen(), site) < 0 ? 0 : 1;
      open[site] = model.addVariable().lower(least).upper(1).weight(instance.openingCost(site));
      count.set(open[site], 1);
    }
    for (int client = 0; client < instance.clientCount(); client++) {
      Expression served = model.addExpression().level(1);
      for (int site = 0; site < open.length; site++) {
        if (Double.isFinite(instance.distance(client, site))) {
          double cost = instance.weight(client) * instance.distance(client, site);
          Variable share = model.addVariable().lower(0).weight(cost);
          served.set(share, 1);
          model.addExpression().upper(0).set(share, 1).set(open[site], -1);
        }
      }
    }
    Optimisation.Result result = model.minimise();
    assertThat(result.getState().isOptimal()).isTrue();
    return result.getValue();
  }
}
