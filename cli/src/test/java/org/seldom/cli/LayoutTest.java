package org.seldom.cli;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.seldom.framework.problem.Problem;

/** Dependencies run one way, between modules and between packages. */
class LayoutTest {
  /**
   * The released classes that start a package's internals. They cannot move, and the internals use
   * the types beside them, so each counts as a package of its own.
   */
  private static final Set<String> ENTRY_POINTS =
      Set.of(
          "org.seldom.framework.Seldom",
          "org.seldom.framework.StudyRunner",
          "org.seldom.framework.CallLog",
          "org.seldom.framework.StudyProblems",
          "org.seldom.framework.CheckpointFile");

  private static JavaClasses classes;

  @BeforeAll
  static void readTheClasses() {
    ArchConfiguration.get().setResolveMissingDependenciesFromClassPath(false);
    String tests = LayoutTest.class.getProtectionDomain().getCodeSource().getLocation().getPath();
    classes =
        new ClassFileImporter()
            .withImportOption(location -> !location.contains(tests))
            .importPackages("org.seldom");
  }

  @Test
  void modulesUseOnlyThoseBelowThem() {
    layeredArchitecture()
        .consideringOnlyDependenciesInAnyPackage("org.seldom..")
        .ensureAllClassesAreContainedInArchitecture()
        .layer("samplers")
        .definedBy("org.seldom.samplers..")
        .layer("input")
        .definedBy("org.seldom.input..")
        .layer("framework")
        .definedBy("org.seldom.framework..")
        .layer("estimators")
        .definedBy("org.seldom.estimators..")
        .layer("problems")
        .definedBy("org.seldom.problems..")
        .layer("cli")
        .definedBy("org.seldom.cli..")
        .optionalLayer("above")
        .definedBy("org.seldom.spark..", "org.seldom.benchmarks..")
        .whereLayer("samplers")
        .mayNotAccessAnyLayer()
        .whereLayer("input")
        .mayOnlyAccessLayers("samplers")
        .whereLayer("framework")
        .mayOnlyAccessLayers("samplers", "input")
        .whereLayer("estimators")
        .mayOnlyBeAccessedByLayers("cli", "above")
        .whereLayer("problems")
        .mayOnlyBeAccessedByLayers("cli", "above")
        .whereLayer("cli")
        .mayOnlyBeAccessedByLayers("above")
        .check(classes);
  }

  @Test
  void whatAProblemOrEstimatorImplementsKnowsNothingOfTheRunner() {
    noClasses()
        .that()
        .resideInAnyPackage("org.seldom.framework.problem..", "org.seldom.framework.estimator..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "org.seldom.framework",
            "org.seldom.framework.internal..",
            "org.seldom.framework.verify..")
        .check(classes);
    noClasses()
        .that()
        .resideInAPackage("org.seldom.framework.problem..")
        .should()
        .dependOnClassesThat(resideInAPackage("org.seldom.framework.estimator.."))
        .check(classes);
  }

  @Test
  void builtInEstimatorsAndProblemsUseOnlyWhatAUsersMay() {
    noClasses()
        .that()
        .resideInAnyPackage("org.seldom.estimators..", "org.seldom.problems..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.seldom.framework.internal..", "org.seldom.input.internal..")
        .check(classes);
  }

  /** A problem may offer any of them through {@code ability} alone. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "eventProbabilities",
        "binaryInputs",
        "exponentialTilts",
        "solver",
        "componentRanking",
        "costs"
      })
  void abilitiesAreFoundInOneWay(String method) {
    noClasses()
        .that()
        .resideOutsideOfPackages("org.seldom.framework.problem", "org.seldom.problems..")
        .should()
        .callMethod(Problem.class, method)
        .check(classes);
  }

  /** The two {@code Main} classes are released. */
  @Test
  void noTwoClassesShareAName() {
    assertThat(
            classes.stream()
                .filter(JavaClass::isTopLevelClass)
                .map(JavaClass::getSimpleName)
                .filter(name -> !name.equals("package-info") && !name.equals("Main")))
        .doesNotHaveDuplicates();
  }

  @Test
  void packagesFormNoCycle() {
    SliceAssignment byPackage =
        new SliceAssignment() {
          @Override
          public SliceIdentifier getIdentifierOf(JavaClass type) {
            String outermost = type.getName().replaceAll("\\$.*", "");
            return SliceIdentifier.of(
                ENTRY_POINTS.contains(outermost) ? outermost : type.getPackageName());
          }

          @Override
          public String getDescription() {
            return "packages";
          }
        };
    slices().assignedFrom(byPackage).should().beFreeOfCycles().check(classes);
  }

  @Test
  void everyPackageOfEveryModuleSaysWhatItIsFor() throws IOException {
    Set<Path> packages = new TreeSet<>();
    for (String module :
        List.of("samplers", "framework", "estimators", "problems", "cli", "spark", "benchmarks")) {
      try (Stream<Path> files = Files.walk(Path.of("..", module, "src/main/java"))) {
        files.filter(Files::isRegularFile).forEach(file -> packages.add(file.getParent()));
      }
    }
    assertThat(packages)
        .isNotEmpty()
        .allSatisfy(
            folder ->
                assertThat(folder.resolve("package-info.java"))
                    .content()
                    .contains("/**", "@NullMarked"));
  }
}
