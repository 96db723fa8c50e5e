package io.optim.lab;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
  private static final JavaClasses ALL =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.optim");

  /** The types of a root package that stand above its module's rooms. The rest stand below. */
  private static final Set<String> FACTORIES =
      Set.of(
          "core.Optimizer",
          "core.Polish",
          "core.Multistart",
          "core.Trace",
          "quasinewton.Descent",
          "quasinewton.DescentMethod",
          "quasinewton.Directions",
          "quasinewton.Marquardt",
          "quasinewton.StepOwner");

  @ParameterizedTest
  @CsvSource({
    "core, core",
    "stopping, core",
    "linesearch, core",
    "testfunctions, core",
    "quasinewton, core stopping linesearch",
    "genetic, core stopping",
    "leastsquares, core stopping",
    "constrained, core stopping quasinewton",
    "derivativefree, core stopping",
    "auto, core stopping quasinewton leastsquares constrained derivativefree genetic"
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

  /** What each room may use of its own module; "contracts" is the lower layer of its root. */
  @ParameterizedTest
  @CsvSource({
    "core, internal, ''",
    "core, internal.linear, internal",
    "core, internal.interval, ''",
    "core, internal.squares, ''",
    "core, internal.journal, ''",
    "core, internal.constraint, function internal internal.linear",
    "core, internal.proof, contracts internal internal.interval internal.linear formula"
        + " formula.internal formula.internal.functions",
    "core, internal.trace, contracts internal",
    "core, formula.internal.functions, internal.interval",
    "core, formula.internal.dialect, formula.internal.functions",
    "core, internal.difference, internal internal.linear",
    "core, internal.convergence, contracts internal internal.linear internal.difference",
    "core, internal.local, contracts internal.linear internal.convergence",
    "quasinewton, contracts, ''",
    "quasinewton, internal.kernel, ''",
    "quasinewton, internal.stepping, contracts",
    "quasinewton, internal.classical, contracts internal.kernel internal.stepping",
    "quasinewton, internal.standard, contracts internal.kernel internal.stepping"
        + " internal.classical",
    "leastsquares, internal.solver, ''",
    "leastsquares, internal.model, ''",
    "leastsquares, internal.search, internal.solver internal.model",
    "leastsquares, internal.statistics, internal.solver internal.model",
    "constrained, internal.quadratic, ''",
    "constrained, internal.program, ''",
    "constrained, internal.chart, internal.program",
    "constrained, internal.sqp, internal.program internal.quadratic internal.chart",
    "constrained, internal.sequence, internal.program internal.chart",
    "derivativefree, internal, ''",
    "derivativefree, internal.direct, internal",
    "derivativefree, internal.model, internal",
    "derivativefree, internal.standard, internal internal.direct internal.model",
    "testfunctions, internal, contracts",
    "lab, internal, study",
    "lab, internal.analysis, ''",
    "lab, internal.language, ''",
    "lab, internal.typeset, ''",
    "lab, internal.terrain, internal",
    "lab, internal.json, internal study",
    "lab, internal.table, internal",
    "lab, data, internal.table",
    "lab, internal.request, internal internal.table study program",
    "lab, program, ''"
  })
  void aRoomUsesOnlyWhatItsDescriptionAllows(String module, String room, String uses) {
    String prefix = "io.optim." + module + ".";
    List<JavaClass> inside =
        ALL.stream().filter(type -> roomOf(type).equals(prefix + room)).toList();
    assertThat(inside).isNotEmpty();
    assertThat(
            inside.stream()
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .map(dependency -> roomOf(dependency.getTargetClass().getBaseComponentType()))
                .filter(used -> used.startsWith(prefix))
                .map(used -> used.substring(prefix.length()))
                .distinct())
        .isSubsetOf((room + " " + uses).split(" "));
  }

  @Test
  void onlyTheCommandLineKnowsItsParser() {
    noClasses()
        .that()
        .resideOutsideOfPackage("io.optim.lab.cli")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("picocli..")
        .check(ALL);
  }

  @Test
  void roomsHaveNoCyclesAndEachIsDescribed() {
    SliceAssignment rooms =
        new SliceAssignment() {
          @Override
          public SliceIdentifier getIdentifierOf(JavaClass type) {
            return ALL.contain(type.getName())
                ? SliceIdentifier.of(roomOf(type))
                : SliceIdentifier.ignore();
          }

          @Override
          public String getDescription() {
            return "rooms";
          }
        };
    slices().assignedFrom(rooms).should().beFreeOfCycles().check(ALL);
    assertThat(ALL).allMatch(type -> ALL.contain(type.getPackageName() + ".package-info"));
  }

  /** A type's package, with a module's root split into its two layers. */
  private static String roomOf(JavaClass type) {
    String name = type.getPackageName();
    if (!name.matches("io\\.optim\\.\\w+")) {
      return name;
    }
    String outermost = type.getName().substring("io.optim.".length()).replaceFirst("\\$.*", "");
    return name + (FACTORIES.contains(outermost) ? ".factories" : ".contracts");
  }

  @Test
  void noInternalTypeShowsInTheApi() {
    List<JavaClass> api =
        ALL.stream()
            .filter(type -> isVisible(type) && !type.getPackageName().contains(".internal"))
            .toList();
    assertThat(
            api.stream()
                .flatMap(type -> type.getCodeUnits().stream())
                .filter(unit -> unit.getModifiers().contains(JavaModifier.PUBLIC))
                .flatMap(unit -> unit.getAllInvolvedRawTypes().stream()))
        .isNotEmpty()
        .noneMatch(type -> type.getPackageName().contains(".internal"));
  }

  private static boolean isVisible(JavaClass type) {
    return type.getModifiers().contains(JavaModifier.PUBLIC)
        && type.getEnclosingClass().map(ArchitectureTest::isVisible).orElse(true);
  }
}
