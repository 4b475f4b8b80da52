package org.overpack.io.read;

import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.overpack.api.Instance;
import org.overpack.api.InvalidInputException;
import org.overpack.api.Machine;
import org.overpack.io.input.Bpplib;
import org.overpack.io.input.Entries;
import org.overpack.io.input.Flag;
import org.overpack.io.input.HeapWatch;
import org.overpack.io.input.Interpretation;
import org.overpack.io.input.Reading;
import org.overpack.io.input.Settings;
import org.overpack.io.input.Source;
import org.overpack.io.json.InstanceJson;
import org.overpack.io.table.TableInput;
import org.overpack.io.table.file.Workbooks;

/** Reads one instance, from a file or from a table of jobs and one of machines. */
public final class InstanceReader {
  private final Map<String, Source> sources = new HashMap<>();
  private Settings settings;
  private final InputStream stdin;
  private final Consumer<String> listener;
  private final boolean planFollows;
  private final List<String> notes = new ArrayList<>();

  /**
   * A reader that takes "-" from {@code stdin}.
   *
   * @param listener hears each note as it is made, also if the reading then fails
   * @param planFollows whether another file will say where the jobs are now
   */
  public InstanceReader(
      Settings settings, InputStream stdin, Consumer<String> listener, boolean planFollows) {
    this.settings = SavedOptions.apply(settings);
    this.stdin = stdin;
    this.listener = listener;
    this.planFollows = planFollows;
  }

  /** Reads an instance in JSON or BPPLIB text, or a workbook that holds all its tables. */
  public Reading file(String argument) {
    Source source = open(argument);
    if (Workbooks.isOne(source)) {
      settings = SavedOptions.ofWorkbook(source, argument, settings);
      return tables(Objects.requireNonNull(settings.text(Flag.JOBS)), settings.text(Flag.MACHINES));
    }
    check();
    int first = source.firstCharacter();
    if (Character.isLetter(first) || first == '<') {
      throw source.fault(
          "is neither JSON nor BPPLIB text; a table goes with --jobs FILE --machines FILE");
    }
    Flag flag =
        Stream.of(Flag.COST_COLUMN, Flag.SPEED_COLUMN)
            .filter(settings::has)
            .findFirst()
            .orElse(settings.needingTable());
    if (flag != null) {
      throw Settings.fault(
          flag,
          "needs a table, given with --jobs; an instance such as "
              + source.name()
              + " has fields for its rules");
    }
    Consumer<Entries> reader =
        Character.isDigit(first)
            ? entries -> Bpplib.read(source, entries)
            : entries -> InstanceJson.read(source, entries);
    return finish(
        source.name(),
        () -> Entries.collect(source.name(), settings, planFollows, reader),
        List.of());
  }

  /**
   * Reads the arguments of --jobs and --machines.
   *
   * @param machines null for the jobs alone, which are then put with one machine of capacity 1
   */
  public Reading tables(String jobs, @Nullable String machines) {
    check();
    settings = settings.with(Flag.MACHINES, machines);
    if (Stream.of(jobs, machines, settings.text(Flag.HISTORY), settings.text(Flag.SHARED_LIMITS))
                .filter("-"::equals)
                .count()
            > 1
        && !sources.containsKey("-")) {
      throw new InvalidInputException(
          "-".equals(machines) ? "--machines" : "--history",
          "standard input is already taken by another table");
    }
    TableInput input = new TableInput(settings, this::open, this::note, planFollows);
    return finish(Source.nameOf(jobs), () -> input.read(jobs, machines), input.columnNotes());
  }

  /** Reads a table of machines that have names, counts and speeds. Each gets the capacity 1. */
  public List<Machine> shards(String machines) {
    return new TableInput(settings, this::open, this::note, false).readShards(machines);
  }

  private void check() {
    settings.check();
    if (planFollows && settings.has(Flag.CURRENT)) {
      throw Settings.fault(Flag.CURRENT, "cannot be combined with --from");
    }
  }

  private Source open(String argument) {
    return sources.computeIfAbsent(
        argument, same -> Source.of(argument, stdin, settings.encoding(), this::note));
  }

  private void note(String text) {
    notes.add(text);
    listener.accept(text);
  }

  private Reading finish(String name, Supplier<Reading> work, List<String> columnNotes) {
    Reading reading;
    try {
      reading = work.get();
    } catch (OutOfMemoryError e) {
      throw HeapWatch.tooSmall(name);
    }
    noteIdleFlags(reading.instance());
    Interpretation found = reading.interpretation();
    List<String> others = notes.stream().filter(note -> !columnNotes.contains(note)).toList();
    boolean stock = found.stock() || settings.isOn(Flag.STOCK);
    Interpretation how =
        new Interpretation(found.tables(), others, found.doubts(), stock, settings);
    how.requireCertainty();
    return reading.with(notes, how);
  }

  /** A flag that changes nothing was likely meant to. */
  private void noteIdleFlags(Instance instance) {
    for (Flag flag : List.of(Flag.MOVE_COST, Flag.MAX_MOVES)) {
      if (settings.has(flag)
          && !planFollows
          && instance.jobs().stream().allMatch(job -> job.on().isEmpty())) {
        note(flag + " has no effect, since no job is on a machine; give --current or --from");
      }
    }
    Long draws = settings.whole(Flag.SCENARIOS);
    if (draws != null && draws != instance.scenarios()) {
      note(
          Flag.SCENARIOS
              + " has no effect, since "
              + (instance.scenarios() == 0
                  ? "no size is uncertain; give --sd-column or --history"
                  : "the jobs list their own " + instance.scenarios()));
    }
    if (settings.has(Flag.MAX_RISK) && instance.scenarios() == 0) {
      note("no size is uncertain, so a " + Flag.MAX_RISK + " below 1 forbids all overtime");
    }
  }
}
