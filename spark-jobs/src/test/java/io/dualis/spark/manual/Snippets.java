package io.dualis.spark.manual;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.dualis.core.api.Internal;
import io.dualis.spark.testing.LocalSpark;
import java.io.ByteArrayOutputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.apache.spark.sql.SparkSession;

/** Compiles a page's Java as the body of one method, with only the promised API in sight. */
final class Snippets {
  private static final List<String> LIBRARIES =
      List.of(
          "java.util.*",
          "java.nio.file.*",
          "org.apache.spark.sql.Dataset",
          "org.apache.spark.sql.Row",
          "org.apache.spark.sql.SparkSession",
          "org.graphframes.GraphFrame");

  private static final JavaClasses DUALIS =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.dualis");

  private Snippets() {}

  /** Compiles and runs the statements, with the tests' session as {@code spark}. */
  static void run(String statements, Path folder) throws Exception {
    String imports =
        Stream.concat(LIBRARIES.stream(), api(statements).stream())
            .map(name -> "import " + name + ";\n")
            .collect(Collectors.joining());
    Path source =
        Files.writeString(
            folder.resolve("Snippet.java"),
            imports
                + "public class Snippet { public static void run(SparkSession spark) throws Exception {\n"
                + statements
                + "}}");
    ByteArrayOutputStream faults = new ByteArrayOutputStream();
    int code =
        ToolProvider.getSystemJavaCompiler()
            .run(
                null,
                faults,
                faults,
                "-proc:none",
                "-encoding",
                "UTF-8",
                "-cp",
                System.getProperty("java.class.path"),
                source.toString());
    assertThat(code).as(faults.toString(UTF_8)).isZero();
    assertThat(new ClassFileImporter().importPath(folder).get("Snippet").getAccessesFromSelf())
        .noneMatch(access -> access.getTarget().isAnnotatedWith(Internal.class));
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, Snippets.class.getClassLoader())) {
      loader
          .loadClass("Snippet")
          .getMethod("run", SparkSession.class)
          .invoke(null, LocalSpark.session());
    }
  }

  /** The promised types that the statements name. Spark ML's share names with the solvers. */
  private static List<String> api(String statements) {
    Set<String> words = Set.copyOf(List.of(statements.split("\\W+")));
    Map<String, String> imports = new TreeMap<>();
    for (JavaClass type : DUALIS) {
      if (type.isTopLevelClass()
          && words.contains(type.getSimpleName())
          && PublicApi.isPromised(type)) {
        boolean wanted = type.getPackageName().endsWith(".ml") == words.contains("ClusteringModel");
        imports.merge(
            type.getSimpleName(), type.getName(), (first, second) -> wanted ? second : first);
      }
    }
    return List.copyOf(imports.values());
  }
}
