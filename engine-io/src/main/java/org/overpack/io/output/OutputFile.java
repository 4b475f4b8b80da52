package org.overpack.io.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.ThreadLocalRandom;
import org.overpack.api.InvalidInputException;
import org.overpack.io.text.Words;

/** A file that was found writable before the work began, and is replaced whole or not at all. */
public final class OutputFile {
  private final Path given;
  private final Path target;

  /** Writes a file's content. */
  public interface Content<T> {
    void writeTo(T out) throws IOException;
  }

  private OutputFile(Path given, Path target) {
    this.given = given;
    this.target = target;
  }

  /** Checks that {@code path} can be written and is none of the {@code inputs}. */
  public static OutputFile reserve(Path path, List<Path> inputs) {
    try {
      boolean exists = Files.exists(path);
      if (exists && !Files.isRegularFile(path)) {
        throw new InvalidInputException(path.toString(), "is not an ordinary file");
      }
      if (exists && !Files.isWritable(path)) {
        throw new InvalidInputException(path.toString(), "cannot be written: permission denied");
      }
      for (Path input : inputs) {
        if (exists && Files.exists(input) && Files.isSameFile(path, input)) {
          throw new InvalidInputException(
              path.toString(), "is an input of this run; choose another name for the output");
        }
      }
      OutputFile file = new OutputFile(path, exists ? path.toRealPath() : path.toAbsolutePath());
      Files.delete(Files.createFile(file.draft()));
      return file;
    } catch (IOException e) {
      throw unwritable(path, e);
    }
  }

  /** The part of a file's name after its last dot, in lower case. */
  public static String extension(Path path) {
    String name = String.valueOf(path.getFileName());
    int dot = name.lastIndexOf('.');
    return dot < 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
  }

  /** The path as the user gave it. */
  public Path path() {
    return given;
  }

  /** Whether both would be written to one place. */
  public boolean isSameAs(OutputFile other) {
    return target.normalize().equals(other.target.normalize());
  }

  /** Writes UTF-8 text. */
  public void writeText(Content<Writer> content) {
    writeBytes(
        bytes -> {
          Writer text = new BufferedWriter(new OutputStreamWriter(bytes, UTF_8));
          content.writeTo(text);
          text.flush();
        });
  }

  /** Writes a draft beside the file, then moves it into place. */
  public void writeBytes(Content<OutputStream> content) {
    Path draft = draft();
    try {
      try {
        try (OutputStream out =
            new BufferedOutputStream(Files.newOutputStream(draft, StandardOpenOption.CREATE_NEW))) {
          keepPermissions(draft);
          content.writeTo(out);
        }
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      throw unwritable(given, e);
    }
  }

  private void keepPermissions(Path draft) throws IOException {
    PosixFileAttributeView view = Files.getFileAttributeView(draft, PosixFileAttributeView.class);
    if (view != null && Files.exists(target)) {
      view.setPermissions(Files.getPosixFilePermissions(target));
    }
  }

  private Path draft() {
    return target.resolveSibling(
        ".overpack-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
  }

  static InvalidInputException unwritable(Path path, IOException failure) {
    return new InvalidInputException(path.toString(), "cannot be written: " + Words.cause(failure));
  }
}
