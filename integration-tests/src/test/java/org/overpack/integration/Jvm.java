package org.overpack.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Runs a process that must succeed. */
final class Jvm {
  private Jvm() {}

  /** The command for this JDK's {@code java}. */
  static ProcessBuilder java(String... arguments) {
    List<String> command = new ArrayList<>(List.of(arguments));
    command.add(0, Path.of(System.getProperty("java.home"), "bin", "java").toString());
    return new ProcessBuilder(command);
  }

  /** Both output streams, so that anything which a backend prints fails the test. */
  static List<String> run(ProcessBuilder command, Path folder) throws Exception {
    Path output = folder.resolve("output");
    command.environment().remove("JAVA_TOOL_OPTIONS");
    Process process = command.redirectErrorStream(true).redirectOutput(output.toFile()).start();
    try {
      assertTrue(process.waitFor(2, TimeUnit.MINUTES), "the process did not end");
    } finally {
      process.destroyForcibly();
    }
    assertEquals(0, process.exitValue(), Files.readString(output));
    return Files.readAllLines(output);
  }
}
