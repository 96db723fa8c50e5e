package io.optim.lab;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaField;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the code to the layers in {@code architecture.txt}, and to the rules on names and API. */
class ArchitectureTest {
  private static final JavaClasses ALL =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.optim");

  private static final Set<String> CORE_UTILITIES =
      Set.of("core.internal.facade", "core.internal.message", "core.internal");

  private static final Map<String, Set<String>> MODULE_RULES = new HashMap<>();
  private static final Map<String, Set<String>> PACKAGE_RULES = new LinkedHashMap<>();

  /** The layer of each type or package that has been assigned to one. */
  private static final Map<String, String> LAYERS = new HashMap<>();

  static {
    String module = "";
    for (String line :
        SourceTree.read(Path.of("src/test/resources/architecture.txt")).lines().toList()) {
      if (line.isBlank() || line.startsWith("#")) {
        continue;
      }
      List<String> words = List.of(line.replaceAll("[\\[\\]:=]", " ").strip().split(" +"));
      if (line.startsWith("[")) {
        module = words.get(0);
        MODULE_RULES.put(module, Set.copyOf(words));
        continue;
      }
      String prefix = module + ".";
      List<String> names = words.stream().map(word -> prefix + word).toList();
      if (line.contains("=")) {
        names.stream().skip(1).forEach(member -> LAYERS.put(member, names.get(0)));
      } else {
        PACKAGE_RULES.put(names.get(0), new HashSet<>(names));
      }
    }
    PACKAGE_RULES.forEach(
        (name, allowed) -> {
          if (name.startsWith("core.") && !CORE_UTILITIES.contains(name)) {
            allowed.addAll(CORE_UTILITIES);
          }
        });
  }

  @Test
  void everyPackageHasARuleAndADescription() {
    assertThat(types().map(ArchitectureTest::layerOf).distinct())
        .containsExactlyInAnyOrderElementsOf(PACKAGE_RULES.keySet());
    assertThat(ALL).allMatch(type -> ALL.contain(type.getPackageName() + ".package-info"));
  }

  @Test
  void eachModuleAndPackageUsesOnlyWhatItsRuleAllows() {
    assertThat(
            types()
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .filter(
                    use ->
                        !isAllowed(
                            use.getOriginClass(), use.getTargetClass().getBaseComponentType()))
                .map(
                    use ->
                        use.getOriginClass().getName() + " uses " + use.getTargetClass().getName())
                .distinct())
        .isEmpty();
  }

  private static boolean isAllowed(JavaClass user, JavaClass used) {
    String module = moduleOf(user);
    if (!used.getName().startsWith("io.optim.")) {
      return module.equals("lab")
          || used.isPrimitive()
          || used.getName()
              .matches("(java|org\\.apache\\.commons\\.math3|org\\.slf4j|org\\.jspecify)\\..*");
    }
    return moduleOf(used).equals(module)
        ? PACKAGE_RULES.getOrDefault(layerOf(user), Set.of()).contains(layerOf(used))
        : MODULE_RULES.get(module).contains(moduleOf(used));
  }

  @Test
  void packagesHaveNoCycles() {
    SliceAssignment layers =
        new SliceAssignment() {
          @Override
          public SliceIdentifier getIdentifierOf(JavaClass type) {
            return ALL.contain(type.getName())
                ? SliceIdentifier.of(layerOf(type))
                : SliceIdentifier.ignore();
          }

          @Override
          public String getDescription() {
            return "packages and layers";
          }
        };
    slices().assignedFrom(layers).should().beFreeOfCycles().check(ALL);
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
  void noInternalTypeShowsInTheApi() {
    assertThat(
            types()
                .filter(type -> isVisible(type) && !isInternal(type))
                .flatMap(type -> type.getAllMembers().stream())
                .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
                // A constructor is not inherited, so that of an internal superclass does not show.
                .filter(
                    member -> !(member.getName().equals("<init>") && isInternal(member.getOwner())))
                .flatMap(member -> member.getAllInvolvedRawTypes().stream()))
        .isNotEmpty()
        .noneMatch(ArchitectureTest::isInternal);
  }

  @Test
  void noStaticFieldCanBeReassigned() {
    assertThat(
            types()
                .flatMap(type -> type.getFields().stream())
                .filter(field -> field.getModifiers().contains(JavaModifier.STATIC))
                .filter(field -> !field.getModifiers().contains(JavaModifier.FINAL))
                .map(JavaField::getFullName))
        .isEmpty();
  }

  @Test
  void eachClassNameIsUsedOnce() {
    Map<String, Long> counts =
        SourceTree.FILES.stream()
            .collect(Collectors.groupingBy(SourceTree::typeName, Collectors.counting()));
    assertThat(counts.keySet().stream().filter(name -> counts.get(name) > 1))
        .containsExactly("package-info");
  }

  private static Stream<JavaClass> types() {
    return ALL.stream().filter(type -> !type.getSimpleName().equals("package-info"));
  }

  private static String moduleOf(JavaClass type) {
    return type.getName().split("\\.")[2];
  }

  /** Returns the layer to which a type or its package is assigned, or else the package. */
  private static String layerOf(JavaClass type) {
    String outermost = type.getName().substring("io.optim.".length()).replaceFirst("\\$.*", "");
    String name = outermost.substring(0, outermost.lastIndexOf('.'));
    return LAYERS.getOrDefault(
        outermost, LAYERS.getOrDefault(name, name.contains(".") ? name : name + ".root"));
  }

  private static boolean isInternal(JavaClass type) {
    return type.getPackageName().matches("io\\.optim\\..*\\.internal.*");
  }

  private static boolean isVisible(JavaClass type) {
    return type.getModifiers().contains(JavaModifier.PUBLIC)
        && type.getEnclosingClass().map(ArchitectureTest::isVisible).orElse(true);
  }
}
