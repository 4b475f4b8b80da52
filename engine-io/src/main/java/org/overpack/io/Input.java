package org.overpack.io;

import java.io.InputStream;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.overpack.api.Instance;
import org.overpack.api.InvalidInputException;
import org.overpack.io.input.Reading;
import org.overpack.io.read.InstanceReader;

/** An instance that was read from files, with what a report needs to speak in their terms. */
public final class Input {
  private final Reading reading;

  Input(Reading reading) {
    this.reading = reading;
  }

  /**
   * Reads an instance in JSON or BPPLIB text, or a workbook that holds all its tables and settings.
   *
   * @throws InvalidInputException if it cannot be read or is not valid
   */
  public static Input read(Path instance) {
    return read(instance, ReadOptions.defaults());
  }

  /** As {@link #read(Path)}, with options. */
  public static Input read(Path instance, ReadOptions options) {
    return new Input(reader(options).file(argument(instance)));
  }

  /**
   * Reads a table of jobs and one of machines. One workbook may hold both.
   *
   * @throws InvalidInputException if a table cannot be read, or could be read in two ways
   */
  public static Input read(Path jobs, Path machines) {
    return read(jobs, machines, ReadOptions.defaults());
  }

  /** As {@link #read(Path, Path)}, with options. */
  public static Input read(Path jobs, Path machines, ReadOptions options) {
    return read(jobs, argument(machines), options);
  }

  /** As {@link #read(Path, Path)}, with equal machines such as {@code "8x480"}. */
  public static Input read(Path jobs, String machines) {
    return read(jobs, machines, ReadOptions.defaults());
  }

  /** As {@link #read(Path, String)}, with options. */
  public static Input read(Path jobs, String machines, ReadOptions options) {
    return new Input(reader(options).tables(argument(jobs), machines));
  }

  private static InstanceReader reader(ReadOptions options) {
    return new InstanceReader(options.settings(), InputStream.nullInputStream(), note -> {}, false);
  }

  /** A file that is called "-" is not standard input. */
  static String argument(Path file) {
    if (!file.getFileSystem().equals(FileSystems.getDefault())) {
      throw new InvalidInputException(file.toString(), "must be on the default file system");
    }
    return file.toString().equals("-") ? "./-" : file.toString();
  }

  /** The instance to solve. */
  public Instance instance() {
    return reading.instance();
  }

  /**
   * The columns that were chosen, and whatever was assumed, converted or skipped; then the doubts.
   */
  public List<String> notes() {
    return Stream.concat(reading.notes().stream(), doubts().stream()).toList();
  }

  /** The signs that the files were meant in another way. Each names the flag that settles it. */
  public List<String> doubts() {
    return reading.interpretation().warnings();
  }

  Reading reading() {
    return reading;
  }
}
