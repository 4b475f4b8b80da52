package org.overpack.cli;

import java.io.File;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.overpack.api.Instance;
import org.overpack.api.InvalidInputException;
import org.overpack.io.input.Bpplib;
import org.overpack.io.input.Entries;
import org.overpack.io.input.Reading;
import org.overpack.io.input.Source;
import org.overpack.io.json.InstanceJson;
import org.overpack.io.table.TableInput;
import org.overpack.io.table.TableOptions;
import picocli.CommandLine.Option;

/** Where an instance comes from: one file, or a table of jobs and one of machines. */
final class InputOptions {
  @Option(
      names = "--jobs",
      paramLabel = "FILE",
      description = "Jobs as CSV, TSV, XLSX, a list of numbers, or JSON of name to size.")
  private @Nullable File jobs;

  @Option(
      names = "--machines",
      paramLabel = "FILE",
      description = "Machines as CSV, TSV or XLSX; or 8x480 for eight of capacity 480.")
  private @Nullable File machines;

  @Option(names = "--size-column", paramLabel = "NAME", description = "The column of job sizes.")
  private @Nullable String sizeColumn;

  @Option(names = "--id-column", paramLabel = "NAME", description = "The column of job names.")
  private @Nullable String idColumn;

  @Option(
      names = "--capacity-column",
      paramLabel = "NAME",
      description = "The column of machine capacities.")
  private @Nullable String capacityColumn;

  @Option(
      names = "--machine-id-column",
      paramLabel = "NAME",
      description = "The column of machine names.")
  private @Nullable String machineIdColumn;

  @Option(
      names = "--decimal-mark",
      paramLabel = "MARK",
      description = "A point or a comma, for tables in which 1,250 could mean either.")
  private @Nullable Character decimalMark;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The code page of text that is not Unicode or Western, such as windows-1251.")
  private @Nullable Charset encoding;

  /** The instances to read: the files, or else the jobs table, which stands for both tables. */
  List<String> instances(List<File> files) {
    if (jobs == null && machines == null) {
      if (files.isEmpty()) {
        throw new InvalidInputException("no instance", "give a file, or --jobs and --machines");
      }
      return files.stream().map(File::getPath).toList();
    }
    if (jobs == null) {
      throw new InvalidInputException("--machines", "needs --jobs as well");
    }
    if (machines == null) {
      throw new InvalidInputException("--jobs", "needs --machines as well: a table, or 8x480");
    }
    if (!files.isEmpty()) {
      throw new InvalidInputException(
          files.get(0).getPath(), "an instance file cannot be combined with --jobs and --machines");
    }
    return List.of(jobs.getPath());
  }

  /** Whether the instance comes from --jobs and --machines. */
  boolean hasTables() {
    return jobs != null || machines != null;
  }

  /** The one instance of a command that takes no more. */
  String instance(List<File> files) {
    if (files.size() > 1) {
      throw new InvalidInputException(files.get(1).getPath(), "is one file too many");
    }
    return instances(files).get(0);
  }

  /** Every file that reading {@code instances} opens. */
  List<Path> paths(List<String> instances) {
    List<String> arguments = new ArrayList<>(instances);
    if (machines != null) {
      arguments.add(machines.getPath());
      arguments.replaceAll(TableInput::fileOf);
    }
    // Standard input may be redirected from a file.
    return arguments.stream().map(name -> Path.of(name.equals("-") ? "/dev/stdin" : name)).toList();
  }

  /** Reads one of {@link #instances}. */
  Reading reading(String instance, Terminal terminal, Consumer<String> notes, boolean planFollows) {
    return Reading.of(Source.nameOf(instance), read(instance, terminal, notes));
  }

  Instance read(String instance, Terminal terminal, Consumer<String> notes) {
    if (machines != null) {
      TableOptions options =
          new TableOptions(sizeColumn, idColumn, capacityColumn, machineIdColumn, decimalMark);
      return new TableInput(options, name -> Source.of(name, terminal.in(), encoding, notes))
          .read(instance, machines.getPath());
    }
    Source source = Source.of(instance, terminal.in(), encoding, notes);
    int first = source.signature().startsWith("504b") ? 'P' : source.firstCharacter();
    if (Character.isLetter(first)) {
      throw source.fault(
          "is neither JSON nor BPPLIB text; a table goes with --jobs FILE --machines FILE");
    }
    return Entries.collect(
        source.name(),
        Character.isDigit(first)
            ? entries -> Bpplib.read(source, entries)
            : entries -> InstanceJson.read(source, entries));
  }
}
