package org.overpack.io.output;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.overpack.api.InvalidInputException;
import org.overpack.io.json.NFoldWriter;
import org.overpack.spi.NFoldProgram;

/** A folder of numbered programs, each as n-fold JSON and as an LP file. It replaces no file. */
public final class ProgramFolder {
  private final Path folder;
  private final String stem;
  private int number;

  /** Creates the folder if need be, and checks that it can be written. */
  public ProgramFolder(Path folder, String stem) {
    this.folder = folder;
    this.stem = stem;
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
    } catch (FileAlreadyExistsException e) {
      throw new InvalidInputException(folder.toString(), "is a file, not a folder");
    } catch (IOException e) {
      throw OutputFile.unwritable(folder, e);
    }
    if (!Files.isWritable(folder)) {
      throw new InvalidInputException(folder.toString(), "cannot be written: permission denied");
    }
  }

  /** Saves a program under the next free number, and returns the path of its JSON. */
  public Path save(NFoldProgram program) {
    Path json = save(out -> NFoldWriter.write(out, program));
    OutputFile.reserve(file("lp"), List.of()).writeText(out -> LpFile.write(out, program));
    return json;
  }

  /** Saves any JSON under the next free number, and returns its path. */
  public Path save(OutputFile.Content<Writer> json) {
    do {
      number++;
    } while (Files.exists(file("json")) || Files.exists(file("lp")));
    OutputFile.reserve(file("json"), List.of()).writeText(json);
    return file("json");
  }

  private Path file(String extension) {
    return folder.resolve(String.format(Locale.ROOT, "%s-%04d.%s", stem, number, extension));
  }
}
