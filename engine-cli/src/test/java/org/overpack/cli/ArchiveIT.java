package org.overpack.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The archive, unpacked in a path with spaces and run through a link from another folder. */
@DisabledOnOs(OS.WINDOWS)
@Timeout(120)
class ArchiveIT {
  @TempDir static Path folder;

  private static Path home;
  private static Path link;

  @BeforeAll
  static void unpack() throws IOException {
    home = folder.resolve("my tools");
    try (ZipFile zip = ZipFile.builder().setFile(System.getProperty("overpack.archive")).get()) {
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        Path file = home.resolve(entry.getName().substring(entry.getName().indexOf('/') + 1));
        if (!entry.isDirectory()) {
          Files.createDirectories(file.getParent());
          Files.copy(zip.getInputStream(entry), file);
          assertTrue(file.toFile().setExecutable((entry.getUnixMode() & 0100) != 0));
        }
      }
    }
    link = Files.createSymbolicLink(folder.resolve("link"), Path.of("my tools/bin/overpack"));
  }

  @Test
  void solvesTheExampleAndPrintsNothingElse() throws Exception {
    Cli run = run("", "solve", "my tools/examples/surgery-day.json", "--json").expect(0);
    assertEquals("OPTIMAL", run.json().get("status").asText());
    assertEquals("", run.err());
  }

  @Test
  void holdsTheExamplesInFolders() {
    assertTrue(Files.isDirectory(home.resolve("examples/week")));
    assertFalse(Files.exists(home.resolve("examples/first-solve")));
  }

  @Test
  void holdsTheWindowsLauncherAndTheLicences() throws IOException {
    assertTrue(Files.readString(home.resolve("bin/overpack.bat")).startsWith("@echo off\r\n"));
    assertTrue(Files.readString(home.resolve("LICENSE")).contains("Apache License"));
    assertTrue(Files.readString(home.resolve("THIRD-PARTY.txt")).contains("info.picocli"));
    assertTrue(Files.readString(home.resolve("THIRD-PARTY-NATIVE.txt")).contains("SCIP"));
    String mit = Files.readString(home.resolve("licences/ojalgo/LICENSE")).strip();
    assertTrue(mit.matches("(?s)Copyright [-\\d]+ Optimatika\\s+Permission .*SOFTWARE\\."), mit);
    String bsd = Files.readString(home.resolve("licences/protobuf-java/LICENSE")).strip();
    assertTrue(bsd.matches("(?s)Protocol Buffers.*Copyright .* SUCH DAMAGE\\."), bsd);
    assertTrue(Files.readString(home.resolve("licences/guice/NOTICE")).contains("Google"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "linux-x86-64",
        "linux-aarch64",
        "darwin-x86-64",
        "darwin-aarch64",
        "win32-x86-64"
      })
  void eachPlatformsArchiveHoldsOnlyItsNatives(String platform) throws IOException {
    String file =
        System.getProperty("overpack.archive")
            .replaceFirst("(linux|darwin|win32)[^/]*$", platform + ".zip");
    try (ZipFile zip = ZipFile.builder().setFile(file).get()) {
      assertEquals(
          Set.of("java", platform),
          Collections.list(zip.getEntries()).stream()
              .map(ZipArchiveEntry::getName)
              .filter(name -> name.contains("/lib/ortools-"))
              .map(name -> name.replaceAll(".*/ortools-|-[\\d.]+\\.jar", ""))
              .collect(Collectors.toSet()));
    }
  }

  @Test
  void removingAJarRemovesItsBackend() throws Exception {
    run("", "backends").expect(0, "ojalgo");
    try (DirectoryStream<Path> jars =
        Files.newDirectoryStream(home.resolve("lib"), "backend-ojalgo-*")) {
      for (Path jar : jars) {
        Files.delete(jar);
      }
    }
    Cli run = run("-XX:+UseG1GC", "backends").expect(0, "commons-math");
    assertFalse(run.out().contains("ojalgo"), run.out());
    assertEquals("", run.err());
  }

  @Test
  void tooManyJobsAreRefusedInASmallHeap() throws Exception {
    Files.writeString(folder.resolve("many.json"), "{\"jobs\":[" + "1,".repeat(10_000_000) + "1]}");
    run("-Xmx256m", "solve", "many.json").expect(2, "limit of 10000000 jobs");
    Files.writeString(folder.resolve("many.csv"), "size\r\n" + "1\r\n".repeat(10_000_001));
    run("-Xmx256m", "solve", "--jobs=many.csv", "--machines=1x1").expect(2, "limit of 10000000");
  }

  @Test
  void aSignalPrintsTheBestPlanSoFar() throws Exception {
    // Three twelve-digit jobs to a machine and no slack: far too hard to prove in a moment.
    long[] sizes = new Random(1).longs(600, 250_000_000_000L, 500_000_000_000L).toArray();
    long capacity = Arrays.stream(sizes).sum() / 200;
    Files.writeString(folder.resolve("hard.json"), Arrays.toString(sizes));
    String machines = "--machines=200x" + capacity;
    Process process =
        command(
                "",
                "solve",
                "--jobs=hard.json",
                machines,
                "--time-limit=100",
                "--json",
                "--verbose")
            .redirectOutput(folder.resolve("signal.out").toFile())
            .start();
    try (BufferedReader log = process.errorReader(UTF_8)) {
      assertNotNull(log.readLine());
      // The handle sends SIGTERM, which Java treats as it does Ctrl-C, and leaves the pipes open.
      process.toHandle().destroy();
      String rest = log.lines().collect(Collectors.joining("\n"));
      assertEquals(0, process.waitFor(), rest);
    } finally {
      process.destroyForcibly();
    }
    JsonNode result = Cli.parse(Files.readString(folder.resolve("signal.out")));
    assertEquals("CANCELLED", result.get("stopReason").asText());
    assertEquals(200, result.get("machines").size());
  }

  private static ProcessBuilder command(String javaOptions, String... args) {
    List<String> command = new ArrayList<>(List.of(link.toString()));
    command.addAll(List.of(args));
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().put("JAVA_OPTS", javaOptions);
    builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS"));
    return builder;
  }

  private static Cli run(String javaOptions, String... args) throws Exception {
    Path err = folder.resolve("err.txt");
    Process process = command(javaOptions, args).redirectError(err.toFile()).start();
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    return new Cli(process.waitFor(), out, Files.readString(err));
  }
}
