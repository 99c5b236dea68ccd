package dev.karush;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.equivalentTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.karush.view.Solution;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  /** A package uses only those before it. The empty name is that of the facade. */
  private static final List<String> LAYERS =
      List.of(
          "linalg",
          "problem",
          "blackbox",
          "operator",
          "model",
          "structure",
          "derivative",
          "subproblem",
          "rewrite",
          "dynamics",
          "solve",
          "method",
          "analysis",
          "cluster",
          "format",
          "catalog",
          "view",
          "asktell",
          "",
          "notebook",
          "cli");

  private static final String ROOT = "dev.karush";
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importUrl(Karush.class.getProtectionDomain().getCodeSource().getLocation());

  @Test
  void everyPackageIsALayer() {
    assertThat(CLASSES.stream().map(ArchitectureTest::layer)).isNotEmpty().isSubsetOf(LAYERS);
  }

  @Test
  void noLayerUsesALaterOne() {
    assertThat(
            CLASSES.stream()
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .filter(use -> use.getTargetClass().getPackageName().startsWith(ROOT))
                .filter(use -> rank(use.getTargetClass()) > rank(use.getOriginClass()))
                .map(Dependency::getDescription))
        .isEmpty();
  }

  /** The API has a solution return its explanations, and studies return solutions. */
  @Test
  void noPackageIsInACircleButThatOfTheResults() {
    slices()
        .matching(ROOT + ".(**)")
        .should()
        .beFreeOfCycles()
        .ignoreDependency(equivalentTo(Solution.class), resideInAPackage(ROOT + ".view.study"))
        .check(CLASSES);
  }

  @Test
  void noTwoClassesShareAName() {
    assertThat(CLASSES.stream().filter(JavaClass::isTopLevelClass).map(JavaClass::getSimpleName))
        .filteredOn(name -> !name.equals("package-info"))
        .doesNotHaveDuplicates();
  }

  @Test
  void onlyTheViewsDrawCharts() {
    noClasses()
        .that()
        .resideOutsideOfPackages(ROOT, ROOT + ".view..", ROOT + ".notebook")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.knowm..")
        .check(CLASSES);
  }

  @Test
  void onlyTheAdaptersNeedAKernel() {
    noClasses()
        .that()
        .haveNameNotMatching("dev\\.karush\\.notebook\\..Java[A-Z].*")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.dflib..", "io.github.spencerpark..")
        .check(CLASSES);
  }

  @Test
  void methodsDoNotPrint() {
    noClasses()
        .that()
        .resideInAnyPackage(ROOT + ".method..", ROOT + ".solve..", ROOT + ".subproblem..")
        .should()
        .accessField(System.class, "out")
        .orShould()
        .accessField(System.class, "err")
        .check(CLASSES);
  }

  private static int rank(JavaClass type) {
    return LAYERS.indexOf(layer(type));
  }

  private static String layer(JavaClass type) {
    String[] parts = type.getPackageName().split("\\.", -1);
    return parts.length > 2 ? parts[2] : "";
  }
}
