package io.dualis.core;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.dualis.core.api.Internal;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final String ROOT = "io.dualis.core.";
  private static final JavaClasses CORE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.dualis.core");

  /** Every other package is a family, so a new one is held to the rules without being listed. */
  private static final Set<String> SHARED =
      Set.of(
          "api",
          "spi",
          "io",
          "run",
          "catalogue",
          "graph",
          "metric",
          "parallel",
          "lp",
          "convex",
          "search",
          "figure");

  @Test
  void theCoreKnowsNothingOfSparkOrHadoop() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.spark..", "org.apache.hadoop..", "scala..")
        .check(CORE);
  }

  @Test
  void onlyLpKnowsOjAlgoAndNothingUsesItsIntegerSolver() {
    noClasses()
        .that()
        .resideOutsideOfPackage(ROOT + "lp")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.ojalgo..")
        .check(CORE);
    // A model with an integer variable would choose that solver, whose answers can be wrong.
    noClasses()
        .should()
        .dependOnClassesThat()
        .haveNameMatching("org\\.ojalgo\\.optimisation\\.(integer\\.|ExpressionsBasedModel).*")
        .check(CORE);
  }

  @Test
  void onlyTheCatalogueKnowsAFamilyFromOutside() {
    Set<String> families =
        CORE.stream()
            .map(ArchitectureTest::top)
            .filter(p -> !SHARED.contains(p))
            .collect(Collectors.toSet());
    assertThat(families).contains("location", "workflow");
    for (String family : families) {
      classes()
          .that()
          .resideInAPackage(ROOT + family + "..")
          .should()
          .onlyHaveDependentClassesThat()
          .resideInAnyPackage(ROOT + family + "..", ROOT + "catalogue")
          .check(CORE);
    }
  }

  @Test
  void aCheckerSharesNothingWithTheAlgorithms() {
    noClasses()
        .that()
        .resideInAnyPackage("..check..", "..model..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("..algorithm..", ROOT + "metric.vector", ROOT + "lp..")
        .check(CORE);
    noClasses()
        .that()
        .resideInAPackage("..algorithm..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("..check..", ROOT + "run", ROOT + "io")
        .check(CORE);
  }

  @Test
  void referenceValuesNeverReachAFamily() {
    noClasses()
        .that(describe("are in a family", type -> !SHARED.contains(top(type))))
        .should()
        .dependOnClassesThat()
        .haveNameMatching(".*\\.run\\.(Reference|Manifest).*")
        .check(CORE);
  }

  @Test
  void packagesFormNoCycles() {
    slices().matching(ROOT + "(*)..").should().beFreeOfCycles().check(CORE);
  }

  @Test
  void onlyTheApiAndAFamilysFacadeAndModelArePromised() {
    assertThat(CORE)
        .filteredOn(type -> !type.getPackage().isAnnotatedWith(Internal.class))
        .extracting(type -> type.getPackageName().substring(ROOT.length()))
        .allMatch(
            name ->
                name.matches("api|metric|convex|\\w+\\.model")
                    || !(SHARED.contains(name) || name.contains(".")));
  }

  private static String top(JavaClass type) {
    return type.getPackageName().substring(ROOT.length()).split("\\.")[0];
  }
}
