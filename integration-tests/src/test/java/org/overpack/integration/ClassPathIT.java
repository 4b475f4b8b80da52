package org.overpack.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The class path of a fresh JVM decides which backend solves. */
class ClassPathIT {
  private static final String CORE =
      "(engine-(api|core)|guice|guava|failureaccess|jakarta|aopalliance|commons-math3|jspecify).*|test-classes";
  private static final String OJALGO = "(backend-)?ojalgo.*";
  private static final String SCIP = "(backend-scip|ortools|protobuf).*";
  private static final String NFOLD = "backend-native-nfold.*";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "commons-math, nothing",
    "nfold, " + NFOLD,
    "ojalgo, " + OJALGO,
    "scip, " + SCIP,
    "scip, " + NFOLD + "|" + OJALGO + "|" + SCIP
  })
  void theHighestPriorityPresentSolvesAndLeavesNoFiles(String backend, String extra)
      throws Exception {
    Path temporary = Files.createDirectory(folder.resolve("temporary"));
    assertEquals(solvedBy(backend), probe(jars(CORE + "|" + extra), temporary));
    assertEquals(List.of(), List.of(temporary.toFile().list()));
  }

  @Test
  void aBrokenProviderDoesNotHideAGoodOne() throws Exception {
    Path services = Files.createDirectories(folder.resolve("META-INF/services"));
    Files.writeString(services.resolve("org.overpack.spi.NFoldBackend"), "org.example.Missing\n");
    List<String> classPath = jars(CORE + "|" + OJALGO);
    classPath.add(0, folder.toString());
    List<String> lines = probe(classPath, folder);
    assertEquals(solvedBy("ojalgo"), lines.subList(0, 2));
    assertTrue(lines.get(2).startsWith("unusable "), lines.toString());
  }

  @Test
  void theNextBackendTakesOverWhereScipCannotLoad() throws Exception {
    Path notAFolder = Files.createFile(folder.resolve("file"));
    List<String> lines = probe(jars(CORE + "|" + OJALGO + "|" + SCIP), notAFolder);
    assertTrue(
        lines.containsAll(solvedBy("ojalgo")) && lines.contains("unusable scip"), lines.toString());
  }

  @Test
  void aJscipThatDoesNotLoadIsReplacedWithAWarning() throws Exception {
    Files.createFile(Files.createDirectory(folder.resolve("jscip")).resolve("Scip.class"));
    List<String> classPath = jars(CORE + "|" + SCIP);
    classPath.add(folder.toString());
    List<String> lines = probe(classPath, folder);
    assertEquals(solvedBy("scip"), lines.subList(0, 2));
    assertTrue(
        lines.get(2).matches("backend scip: jscip did not load: .*java.library.path.*OR-Tools.*"),
        lines.toString());
  }

  /** JNA, which OR-Tools' loader needs, is here only because backend-scip passes it on. */
  @ParameterizedTest
  @ValueSource(strings = {"true", "false"})
  void aHostLoadsOrToolsForItselfToo(String hostFirst) throws Exception {
    List<String> lines = run(OrToolsHost.class, hostFirst, jars(CORE + "|jna.*|" + SCIP), folder);
    assertTrue(
        lines.containsAll(solvedBy("scip")) && lines.contains("host OPTIMAL 6.0"),
        lines.toString());
  }

  @Test
  void theLauncherFindsTheExampleJarAndWarnsOfAMissingOne() throws Exception {
    Path program =
        Files.writeString(
            folder.resolve("program.json"),
            """
            {"rhs": [19], "bricks": [{"global": [[3, 5]], "local": [], "localRhs": [],
             "lower": [0, 0], "upper": [9, 9], "cost": [4, 5]}]}
            """);
    String script = File.separatorChar == '/' ? "overpack" : "overpack.bat";
    Path launcher = Path.of("..", "engine-cli", "target", "overpack", "bin", script);
    ProcessBuilder command =
        new ProcessBuilder(
            launcher.toString(), "nfold", program.toString(), "--backend", "exhaustive", "--json");
    command
        .environment()
        .put(
            "OVERPACK_CLASSPATH",
            jars("custom-backend.*").get(0) + File.pathSeparator + "gone.jar");
    List<String> lines = Jvm.run(command, folder);
    assertTrue(lines.get(0).matches(".*warning.*gone.jar.*does not exist.*"), lines.toString());
    String json = lines.get(1).replace(" ", "");
    for (String field : List.of("\"backend\":\"exhaustive\"", "\"OPTIMAL\"", "\"objective\":22")) {
      assertTrue(json.contains(field), json);
    }
  }

  private static List<String> solvedBy(String backend) {
    return List.of(backend + " OPTIMAL 22", backend + " ilps=true proven=true");
  }

  private static List<String> jars(String names) {
    return new ArrayList<>(
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(entry -> new File(entry).getName().matches(names))
            .toList());
  }

  private List<String> probe(List<String> classPath, Path temporary) throws Exception {
    return run(Probe.class, "", classPath, temporary);
  }

  private List<String> run(Class<?> main, String argument, List<String> classPath, Path temporary)
      throws Exception {
    return Jvm.run(
        Jvm.java(
            "--enable-native-access=ALL-UNNAMED",
            "-Djava.io.tmpdir=" + temporary,
            "-cp",
            String.join(File.pathSeparator, classPath),
            main.getName(),
            argument),
        folder);
  }
}
