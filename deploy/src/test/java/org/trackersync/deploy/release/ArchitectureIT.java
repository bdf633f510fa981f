package org.trackersync.deploy.release;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.util.List;
import java.util.jar.JarFile;
import org.junit.jupiter.api.Test;
import org.trackersync.deploy.Build;
import org.trackersync.deploy.Unchecked;

/** The direction of the dependencies within the built JAR. */
class ArchitectureIT {
  static final JavaClasses JAR =
      new ClassFileImporter().importJar(Unchecked.get(() -> new JarFile(Build.jar().toFile())));

  /** The packages of mapper-spi, event-listener and admin-theme, from the bottom up. */
  static final List<String> LAYERS =
      List.of(
          "entitlement",
          "mapper",
          "protocol",
          "connector",
          "jpa",
          "reader",
          "context",
          "outbox",
          "push",
          "reconcile",
          "scheduler",
          // Above the engine, which must know a tracker only through protocol.TrackerClient.
          "wire",
          "provisioning",
          "connection",
          "sender",
          "listener",
          "service",
          "admin");

  @Test
  void eachPackageUsesOnlyThoseBelowIt() {
    var rule = layeredArchitecture().consideringOnlyDependenciesInLayers();
    for (String layer : LAYERS) {
      rule = rule.layer(layer).definedBy("org.trackersync." + layer + "..");
    }
    rule = rule.whereLayer(LAYERS.get(0)).mayNotAccessAnyLayer();
    for (int level = 1; level < LAYERS.size(); level++) {
      String[] below = LAYERS.subList(0, level).toArray(String[]::new);
      rule = rule.whereLayer(LAYERS.get(level)).mayOnlyAccessLayers(below);
    }
    rule.ensureAllClassesAreContainedInArchitecture().check(JAR);
  }

  @Test
  void noPackagesFormACycle() {
    SlicesRuleDefinition.slices()
        .matching("org.trackersync.(**)")
        .should()
        .beFreeOfCycles()
        .check(JAR);
  }

  @Test
  void theResolverIsFreeOfKeycloakAndOfInputAndOutput() {
    classes()
        .that()
        .resideInAPackage("org.trackersync.entitlement")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "org.trackersync.entitlement",
            "java.lang..",
            "java.text",
            "java.util..",
            "org.jspecify..")
        .check(JAR);
  }

  /** The JAR bundles no library, so one that Keycloak lacks would fail only at run time. */
  @Test
  void theJarUsesOnlyWhatKeycloakShips() {
    classes()
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "org.trackersync..",
            "org.keycloak..",
            "java..",
            "javax.naming..",
            "javax.net..",
            "jakarta.persistence..",
            "jakarta.ws.rs..",
            "com.fasterxml.jackson..",
            "io.micrometer..",
            "liquibase..",
            "org.apache.http..",
            "org.jboss.logging",
            // Annotations, which need not be there at run time.
            "org.jspecify..")
        .check(JAR);
  }
}
