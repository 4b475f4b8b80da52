package org.overpack.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** When the launcher at the project's root builds. A script stands in for Maven. */
@DisabledOnOs(OS.WINDOWS)
@Timeout(60)
class LauncherIT {
  private static final String MAVEN =
      """
      #!/bin/sh
      echo noise
      echo build >>builds.log
      sleep 1
      mkdir -p engine-cli/target/overpack/bin
      printf '#!/bin/sh\\necho "ran $1"\\n' >engine-cli/target/overpack/bin/overpack
      chmod +x engine-cli/target/overpack/bin/overpack
      """;

  @TempDir Path folder;

  private Path root;
  private Path source;

  @BeforeEach
  void layOutAProject() throws IOException {
    root = folder.resolve("my clone");
    source = Files.createDirectories(root.resolve("engine-api/src/main")).resolve("A.java");
    Files.createFile(source);
    script(root.resolve("overpack"), Files.readString(Path.of("..", "overpack")));
    script(folder.resolve("mvn"), MAVEN);
    Files.createSymbolicLink(folder.resolve("link"), Path.of("my clone/overpack"));
  }

  @Test
  void twoAtOnceBuildOnceAndADeletedSourceBuildsAgain() throws Exception {
    Process first = start();
    Process second = start();
    assertEquals("ran a b\n", finish(first).expect(0).out());
    assertEquals("ran a b\n", finish(second).expect(0).out());
    assertEquals("", finish(start()).expect(0).err());
    assertEquals(1, Files.readAllLines(root.resolve("builds.log")).size());
    Files.delete(source);
    finish(start()).expect(0, "building");
  }

  @Test
  void aFailedBuildIsShownAndTriedAgain() throws Exception {
    script(folder.resolve("mvn"), "#!/bin/sh\necho broken\nexit 1\n");
    assertEquals("", finish(start()).expect(1, "broken").out());
    script(folder.resolve("mvn"), MAVEN);
    finish(start()).expect(0, "ran");
  }

  private static void script(Path file, String text) throws IOException {
    assertTrue(Files.writeString(file, text).toFile().setExecutable(true));
  }

  private Process start() throws IOException {
    ProcessBuilder builder = new ProcessBuilder(folder.resolve("link").toString(), "a b");
    builder.environment().merge("PATH", folder.toString(), (old, added) -> added + ":" + old);
    return builder.start();
  }

  private static Cli finish(Process process) throws Exception {
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
    return new Cli(process.waitFor(), out, err);
  }
}
