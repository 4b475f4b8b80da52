package org.overpack.backend.scip;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.JarURLConnection;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.jspecify.annotations.Nullable;

/**
 * Loads OR-Tools' native libraries from their jar.
 *
 * <p>OR-Tools' own loader hides the cause of a failure, and leaves 70 MB in the temporary folder
 * after every process that is killed. This one deletes its copy as soon as it is loaded. Windows
 * does not allow that, so each load also deletes what earlier ones left.
 */
final class OrToolsNatives {
  private static final String PREFIX = "overpack-scip-";
  private static final Duration STALE = Duration.ofMinutes(2);
  private static final String ENTRY_POINT = System.mapLibraryName("jniortools");

  private OrToolsNatives() {}

  /** Why there is nothing to load, found without loading. */
  static Optional<String> missingReason() {
    return entryPoint() == null
        ? Optional.of("OR-Tools' native jar " + artifact() + " is not on the class path")
        : Optional.empty();
  }

  static void load() {
    URL entryPoint = entryPoint();
    if (entryPoint == null) {
      throw new IllegalStateException(missingReason().orElseThrow());
    }
    Path temporary = Path.of(System.getProperty("java.io.tmpdir")).toAbsolutePath();
    deleteStale(temporary, Instant.now().minus(STALE));
    try {
      Path folder = Files.createTempDirectory(temporary, PREFIX);
      try {
        List<Path> libraries = unpack(entryPoint, folder);
        if (ENTRY_POINT.endsWith(".dll")) {
          loadInAnyWorkingOrder(libraries);
        }
        System.load(folder.resolve(ENTRY_POINT).toString());
      } finally {
        delete(folder.toFile());
      }
    } catch (IOException e) {
      throw new UncheckedIOException("cannot unpack SCIP into " + temporary + ": " + e, e);
    }
  }

  /** Deletes copies from before {@code cutoff}. Another process may be loading a newer one. */
  static void deleteStale(Path temporary, Instant cutoff) {
    File[] folders = temporary.toFile().listFiles((parent, name) -> name.matches(PREFIX + "\\d+"));
    for (File folder : folders == null ? new File[0] : folders) {
      if (Files.isDirectory(folder.toPath(), LinkOption.NOFOLLOW_LINKS)
          && folder.lastModified() < cutoff.toEpochMilli()) {
        delete(folder);
      }
    }
  }

  private static List<Path> unpack(URL entryPoint, Path folder) throws IOException {
    if (!(entryPoint.openConnection() instanceof JarURLConnection connection)) {
      throw new IOException(entryPoint + " is not in a jar");
    }
    connection.setUseCaches(false);
    List<Path> libraries = new ArrayList<>();
    try (JarFile jar = connection.getJarFile()) {
      for (JarEntry entry : Collections.list(jar.entries())) {
        if (!entry.isDirectory() && entry.getName().startsWith(artifact() + "/")) {
          Path library = folder.resolve(new File(entry.getName()).getName());
          try (InputStream bytes = jar.getInputStream(entry)) {
            Files.copy(bytes, library);
          }
          libraries.add(library);
        }
      }
    }
    return libraries;
  }

  /** Windows does not look beside a library for those it needs, so they must be loaded first. */
  private static void loadInAnyWorkingOrder(List<Path> libraries) {
    boolean progress = true;
    while (progress) {
      progress = libraries.removeIf(OrToolsNatives::tryLoad);
    }
  }

  private static boolean tryLoad(Path library) {
    try {
      System.load(library.toString());
      return true;
    } catch (UnsatisfiedLinkError needsAnother) {
      return false;
    }
  }

  /** What is in use or belongs to another user stays. */
  private static void delete(File folder) {
    File[] files = folder.listFiles();
    for (File file : files == null ? new File[0] : files) {
      file.delete();
    }
    folder.delete();
  }

  private static @Nullable URL entryPoint() {
    return OrToolsNatives.class.getClassLoader().getResource(artifact() + "/" + ENTRY_POINT);
  }

  private static String artifact() {
    String system = System.getProperty("os.name").toLowerCase(Locale.ROOT);
    String processor = System.getProperty("os.arch");
    return "ortools-"
        + (system.startsWith("windows") ? "win32" : system.startsWith("mac") ? "darwin" : system)
        + "-"
        + (processor.equals("amd64") || processor.equals("x86_64") ? "x86-64" : processor);
  }
}
