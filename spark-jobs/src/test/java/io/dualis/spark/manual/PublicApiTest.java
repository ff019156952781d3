package io.dualis.spark.manual;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaField;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.JavaType;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.dualis.core.api.Internal;
import io.dualis.spark.testing.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the promised API to its record, so that nothing joins or leaves it by accident. */
class PublicApiTest {
  private static final Path RECORD =
      Shell.ROOT.resolve("spark-jobs/src/test/resources/public-api.txt");

  private static final List<JavaClass> PROMISED =
      new ClassFileImporter()
              .withImportOption(new ImportOption.DoNotIncludeTests())
              .importPackages("io.dualis.core", "io.dualis.spark")
              .stream()
              .filter(PublicApi::isPromised)
              .sorted(Comparator.comparing(JavaClass::getName))
              .toList();

  @Test
  void itIsAsRecorded() throws IOException {
    List<String> lines = new ArrayList<>();
    for (JavaClass type : PROMISED) {
      lines.add(type.getName());
      members(type).map(member -> "  " + signature(member)).sorted().forEach(lines::add);
    }
    Path found =
        Files.write(
            Files.createDirectories(Shell.ROOT.resolve("spark-jobs/target"))
                .resolve(RECORD.getFileName()),
            lines);
    assertThat(found)
        .as("if it has only grown, copy it over %s", RECORD)
        .hasSameTextualContentAs(RECORD);
  }

  @Test
  void itsSignaturesNameNothingInternal() {
    assertThat(
            PROMISED.stream()
                .flatMap(PublicApiTest::members)
                .filter(
                    member ->
                        member.getAllInvolvedRawTypes().stream()
                            .anyMatch(
                                type ->
                                    type.getPackageName().startsWith("io.dualis")
                                        && !PublicApi.isPromised(type))))
        .isEmpty();
  }

  private static Stream<JavaMember> members(JavaClass type) {
    return type.getMembers().stream()
        .filter(
            member ->
                member.getModifiers().contains(JavaModifier.PUBLIC)
                    && !member.getModifiers().contains(JavaModifier.SYNTHETIC))
        .filter(
            member ->
                !member.isAnnotatedWith(Internal.class)
                    && !member.getName().matches("equals|hashCode|toString|values|valueOf"));
  }

  private static String signature(JavaMember member) {
    String signature =
        member instanceof JavaCodeUnit code
            ? member.getName()
                + code.getParameterTypes().stream()
                    .map(JavaType::getName)
                    .collect(Collectors.joining(", ", "(", ")"))
                + ": "
                + code.getReturnType().getName()
            : member.getName() + ": " + ((JavaField) member).getType().getName();
    return (member.getModifiers().contains(JavaModifier.STATIC) ? "static " : "")
        + signature.replaceAll("\\b([a-z]\\w*\\.)+", "");
  }
}
