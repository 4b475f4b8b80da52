package org.overpack.backend.scip;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OrToolsNativesTest {
  @Test
  void deletesOnlyItsOwnOldCopies(@TempDir Path temporary) throws IOException {
    for (String name : Set.of("overpack-scip-1", "overpack-scip-2", "overpack-scip-notes")) {
      Path folder = Files.createDirectory(temporary.resolve(name));
      Files.createFile(folder.resolve("library"));
      Files.setLastModifiedTime(folder, FileTime.fromMillis(name.endsWith("2") ? 90_000 : 10_000));
    }
    OrToolsNatives.deleteStale(temporary, Instant.ofEpochSecond(50));
    assertEquals(
        Set.of("overpack-scip-2", "overpack-scip-notes"), Set.of(temporary.toFile().list()));
  }
}
