package org.overpack.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertLinesMatch;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A named module that uses the distribution's jars, in a fresh JVM with no flags. */
class ModulePathIT {
  private static final Path LIB = Path.of("..", "engine-cli", "target", "overpack", "lib");
  private static final String COMMAND_LINE = "(engine-cli|picocli).*";
  private static final String SCIP = "(backend-scip|ortools|protobuf).*";
  private static final String PURE_JAVA = "(backend-ojalgo|ojalgo|backend-native-nfold).*";

  private static final String MODULE =
      "module app { requires org.overpack.engine; requires org.overpack.io;"
          + " requires org.overpack.proof; }";
  private static final String MAIN =
      """
      package app;

      import java.nio.file.Path;
      import org.overpack.api.*;
      import org.overpack.engine.Engine;
      import org.overpack.io.*;
      import org.overpack.proof.*;

      public class Main {
        public static void main(String[] args) throws Exception {
          Engine engine = Engine.create();
          Instance day = Instance.builder()
              .addJobs(70, 60, 55, 45, 40, 35)
              .addMachine(Machine.of(100).withCount(3))
              .build();
          for (BackendInfo backend : engine.backends()) {
            Result result = engine.solve(day,
                SolveOptions.defaults().withMethod(Method.SCHEME).withBackend(backend.name()));
            System.out.println(result.backend() + " " + (result.ilps() > 0) + " "
                + result.warnings() + " " + backend.version());
          }
          var proof = new java.io.ByteArrayOutputStream();
          Claim claim = Claim.of(engine.solve(day, SolveOptions.defaults().withCertificate(proof)));
          Finding finding =
              Certificates.check(day, claim, new java.io.ByteArrayInputStream(proof.toByteArray()));
          if (finding.verdict() != Finding.Verdict.PASSED) {
            System.out.println(finding);
          }
          Path folder = Path.of(args[0]);
          Input cases = Input.read(folder.resolve("cases.csv"), "2x100");
          Results.of(cases, engine.solve(cases.instance(), SolveOptions.defaults()))
              .writeRows(folder.resolve("rows.xlsx"));
          Input sheet = Input.read(folder.resolve("rows.xlsx"), "2x100");
          Results results =
              Results.of(sheet, engine.solve(sheet.instance(), SolveOptions.defaults()));
          results.write(folder.resolve("plan.json"));
          results.writeReport(folder.resolve("plan.html"));
        }
      }
      """;

  private static final String VERSION = "\\d+\\.\\d+\\.\\d+.*";
  private static final List<String> ALL_BUT_SCIP =
      List.of(
          "ojalgo true \\[] ojAlgo " + VERSION,
          "nfold true \\[] " + VERSION,
          "commons-math true \\[] Commons Math " + VERSION);

  @TempDir static Path folder;

  @BeforeAll
  static void compile() throws IOException {
    Files.writeString(folder.resolve("cases.csv"), "id,size\nhip,70\nknee,60\neye,45\n");
    Path sources = Files.createDirectories(folder.resolve("sources/app"));
    int exitCode =
        ToolProvider.getSystemJavaCompiler()
            .run(
                null,
                null,
                null,
                "--module-path=" + jars(name -> !name.matches(SCIP + "|" + COMMAND_LINE)),
                "-d",
                folder.resolve("classes").toString(),
                Files.writeString(sources.resolveSibling("module-info.java"), MODULE).toString(),
                Files.writeString(sources.resolve("Main.java"), MAIN).toString());
    assertEquals(0, exitCode);
  }

  @Test
  void everyPureJavaJarIsAModule() throws Exception {
    assertLinesMatch(ALL_BUT_SCIP, run(SCIP, "nothing"));
    assertTrue(
        Files.readString(folder.resolve("plan.json")).replace(" ", "").contains("\"cost\":205,"));
    assertTrue(Files.readString(folder.resolve("plan.html")).contains("knee"));
  }

  @Test
  void scipJoinsFromTheClassPath() throws Exception {
    List<String> lines = run(SCIP, SCIP);
    assertTrue(lines.get(0).matches("scip true \\[] SCIP " + VERSION), lines.toString());
    assertLinesMatch(ALL_BUT_SCIP, lines.subList(1, lines.size()));
  }

  /** Maven puts a jar there when no module requires it. */
  @Test
  void soDoTheOtherBackends() throws Exception {
    assertLinesMatch(ALL_BUT_SCIP, run(SCIP + "|" + PURE_JAVA, PURE_JAVA));
  }

  /** Java's warning about native access, from version 24 on, is left out. */
  private static List<String> run(String notModules, String classPath) throws Exception {
    String modules = jars(name -> !name.matches(notModules + "|" + COMMAND_LINE));
    ProcessBuilder command =
        Jvm.java(
            "--module-path=" + folder.resolve("classes") + File.pathSeparator + modules,
            "--class-path="
                + folder.resolve("sources")
                + File.pathSeparator
                + jars(name -> name.matches(classPath)),
            "--module=app/app.Main",
            folder.toString());
    return Jvm.run(command, folder).stream()
        .filter(line -> Runtime.version().feature() < 24 || !line.matches("WARNING: .*|"))
        .toList();
  }

  private static String jars(Predicate<String> names) throws IOException {
    try (Stream<Path> files = Files.list(LIB)) {
      return files
          .filter(file -> names.test(file.getFileName().toString()))
          .map(file -> file.toAbsolutePath().toString())
          .collect(Collectors.joining(File.pathSeparator));
    }
  }
}
