package org.overpack.integration;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.junit.jupiter.api.Test;

class ModuleArrowsIT {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(location -> !location.contains("-tests"))
          .importPackages("org.overpack");

  @Test
  void arrowsPointTowardTheApi() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("api")
        .definedBy("org.overpack.api", "org.overpack.spi", "org.overpack.ilp")
        .layer("core")
        .definedBy("org.overpack.engine..")
        .layer("backends")
        .definedBy("org.overpack.backend..")
        .layer("io")
        .definedBy("org.overpack.io..")
        .layer("proof")
        .definedBy("org.overpack.proof..")
        .layer("cli")
        .definedBy("org.overpack.cli..")
        .whereLayer("api")
        .mayNotAccessAnyLayer()
        .whereLayer("core")
        .mayOnlyAccessLayers("api")
        .whereLayer("backends")
        .mayOnlyAccessLayers("api")
        .whereLayer("io")
        .mayOnlyAccessLayers("api")
        .whereLayer("proof")
        .mayOnlyAccessLayers("api")
        .whereLayer("cli")
        .mayOnlyAccessLayers("api", "core", "io", "proof")
        .check(PRODUCT);
    slices().matching("org.overpack.backend.(*)..").should().notDependOnEachOther().check(PRODUCT);
  }

  @Test
  void eachLibraryStaysInItsModule() {
    confine("org.ojalgo..", "org.overpack.backend.ojalgo");
    confine("com.google.ortools..", "org.overpack.backend.scip");
    confine("com.google.inject..", "org.overpack.engine..");
    confine("org.apache.commons.math3..", "org.overpack.engine..");
    confine("picocli..", "org.overpack.cli..");
    confine("com.fasterxml..", "org.overpack.io..");
  }

  @Test
  void theCoresStagesAreInternal() {
    confine("org.overpack.engine.*..", "org.overpack.engine..");
  }

  private static void confine(String library, String home) {
    noClasses()
        .that()
        .resideOutsideOfPackage(home)
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library)
        .check(PRODUCT);
  }
}
