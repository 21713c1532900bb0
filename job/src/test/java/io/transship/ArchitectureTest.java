package io.transship;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.transship");

  /** From the top. A package may use only those after it. */
  private static final List<String> ORDER =
      List.of(
          "cli",
          "python",
          "",
          "report",
          "spark",
          "stream",
          "operation",
          "method",
          "embedding",
          "spanner",
          "oracle",
          "pass",
          "graph",
          "io.",
          "api");

  @Test
  void importsPointDown() {
    for (int level = 1; level < ORDER.size(); level++) {
      noClasses()
          .that()
          .resideInAPackage(pattern(ORDER.get(level)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(
              ORDER.subList(0, level).stream()
                  .map(ArchitectureTest::pattern)
                  .toArray(String[]::new))
          .allowEmptyShould(true)
          .check(PRODUCT);
    }
  }

  @Test
  void algorithmsAndParsersDoNotSeeSpark() {
    noClasses()
        .that()
        .resideOutsideOfPackages(
            "io.transship",
            "..transship.cli",
            "..transship.spark",
            "..transship.verify",
            "..io.frame")
        .and()
        .doNotHaveSimpleName("HadoopStorage")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache..", "scala..")
        .check(PRODUCT);
  }

  @Test
  void verifySharesNoCodeWithTheSolver() {
    noClasses()
        .that()
        .resideInAPackage("io.transship.verify")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            ORDER.subList(0, ORDER.indexOf("io.")).stream()
                .map(ArchitectureTest::pattern)
                .toArray(String[]::new))
        .check(PRODUCT);
  }

  private static String pattern(String name) {
    return name.isEmpty()
        ? "io.transship"
        : "io.transship." + name + (name.endsWith(".") ? "." : "");
  }
}
