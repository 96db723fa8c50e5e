package io.optim.lab;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
  private static final JavaClasses ALL =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.optim");

  @ParameterizedTest
  @CsvSource({
    "core, core",
    "stopping, core",
    "linesearch, core",
    "testfunctions, core",
    "quasinewton, core stopping linesearch",
    "genetic, core stopping"
  })
  void aModuleUsesOnlyWhatTheDesignAllows(String module, String uses) {
    Stream<String> ours =
        Arrays.stream((module + " " + uses).split(" ")).map(name -> "io.optim." + name + "..");
    classes()
        .that()
        .resideInAPackage("io.optim." + module + "..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            Stream.concat(
                    ours,
                    Stream.of(
                        "java..",
                        "org.apache.commons.math3..",
                        "org.slf4j..",
                        "org.jspecify..",
                        ""))
                .toArray(String[]::new))
        .check(ALL);
  }

  @Test
  void packagesHaveNoCyclesAndEachIsDescribed() {
    slices().matching("io.optim.(**)").should().beFreeOfCycles().check(ALL);
    assertThat(ALL).allMatch(type -> ALL.contain(type.getPackageName() + ".package-info"));
  }

  @Test
  void noInternalTypeShowsInTheApi() {
    List<JavaClass> api =
        ALL.stream()
            .filter(
                type ->
                    type.getModifiers().contains(JavaModifier.PUBLIC)
                        && !type.getPackageName().contains(".internal"))
            .toList();
    assertThat(
            api.stream()
                .flatMap(type -> type.getCodeUnits().stream())
                .filter(unit -> unit.getModifiers().contains(JavaModifier.PUBLIC))
                .flatMap(unit -> unit.getAllInvolvedRawTypes().stream()))
        .isNotEmpty()
        .noneMatch(type -> type.getPackageName().contains(".internal"));
  }
}
