package org.overpack.engine;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final String ROOT = "org.overpack.engine";

  /** A package may use only those before it. */
  private static final List<String> ORDER =
      List.of(
          "commonsmath",
          "control",
          "problem",
          "rules",
          "reduce",
          "bounds",
          "simplex",
          "model",
          "fleet",
          "greedy",
          "pricing",
          "master",
          "cuts",
          "dive",
          "localsearch",
          "ilp",
          "branching",
          "backend",
          "tree",
          "run",
          "certificate",
          "scheme",
          "search");

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages(ROOT);

  @Test
  void packagesPointOneWay() {
    for (int k = 0; k < ORDER.size(); k++) {
      String[] later =
          Stream.concat(Stream.of(ROOT), ORDER.stream().skip(k + 1).map(name -> ROOT + "." + name))
              .toArray(String[]::new);
      ArchRuleDefinition.noClasses()
          .that()
          .resideInAPackage(ROOT + "." + ORDER.get(k))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(later)
          .check(CLASSES);
    }
    ArchRuleDefinition.classes()
        .should()
        .resideInAnyPackage(
            Stream.concat(Stream.of(ROOT), ORDER.stream().map(name -> ROOT + "." + name))
                .toArray(String[]::new))
        .check(CLASSES);
  }

  /**
   * The search knows only primitives. Above it, the rules are named to refuse them or to explain a
   * result.
   */
  @Test
  void noStepOfTheSearchKnowsARule() {
    ArchRuleDefinition.noClasses()
        .that()
        .resideInAnyPackage(
            Stream.of(
                    "problem",
                    "simplex",
                    "model",
                    "fleet",
                    "pricing",
                    "master",
                    "cuts",
                    "dive",
                    "localsearch",
                    "ilp",
                    "branching",
                    "tree")
                .map(name -> ROOT + "." + name)
                .toArray(String[]::new))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(ROOT + ".rules", ROOT + ".reduce")
        .check(CLASSES);
  }

  @Test
  void guiceStaysAtTheEntryPoint() {
    ArchRuleDefinition.noClasses()
        .that()
        .resideOutsideOfPackage(ROOT)
        .should()
        .dependOnClassesThat()
        .resideInAPackage("com.google.inject..")
        .check(CLASSES);
  }

  @Test
  void thereIsNoStaticState() {
    ArchRuleDefinition.fields().that().areStatic().should().beFinal().check(CLASSES);
  }
}
