package org.overpack.io.input;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.overpack.api.Instance;
import org.overpack.api.InvalidInputException;
import org.overpack.api.Job;
import org.overpack.api.Machine;

/**
 * Where readers put jobs and machines.
 *
 * <p>An input past the limits would fill the heap before the builder saw the entry too many. So
 * once the entries held could come near the heap's size, the whole input is first read again and
 * only counted.
 */
public final class Entries {
  public static final long MAX_JOBS = 10_000_000;
  public static final long MAX_MACHINES = 1_000_000;
  private static final long HEAP_BYTES_PER_ENTRY = 800;

  private final Instance.@Nullable Builder builder;
  private final Runnable census;
  private long untilCensus = Runtime.getRuntime().maxMemory() / HEAP_BYTES_PER_ENTRY;
  private long jobs;
  private long machines;

  private Entries(Instance.@Nullable Builder builder, Runnable census) {
    this.builder = builder;
    this.census = census;
  }

  /** A fault found while counting. It has its place already, so it passes the outer reader. */
  private static final class CensusFault extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private final InvalidInputException fault;

    CensusFault(InvalidInputException fault) {
      this.fault = fault;
    }
  }

  /** The instance of the entries that {@code reader} gives. It may be run twice. */
  public static Instance collect(String name, Consumer<Entries> reader) {
    Instance.Builder builder = Instance.builder();
    try {
      reader.accept(new Entries(builder, () -> count(reader)));
    } catch (CensusFault e) {
      throw e.fault;
    }
    try {
      return builder.build();
    } catch (InvalidInputException e) {
      throw new InvalidInputException(name, e.place() + ": " + e.problem());
    }
  }

  private static void count(Consumer<Entries> reader) {
    try {
      reader.accept(new Entries(null, () -> {}));
    } catch (InvalidInputException e) {
      throw new CensusFault(e);
    }
  }

  /** Whether entries are only counted, so that a reader need remember nothing about them. */
  public boolean onlyCounts() {
    return builder == null;
  }

  /** Adds a job, or throws as {@link Instance.Builder#addJob} does. */
  public void add(Job job) {
    if (builder == null) {
      jobs = counted(jobs, job.count(), MAX_JOBS, "jobs");
    } else {
      builder.addJob(job);
      held();
    }
  }

  /** Adds a machine, or throws as {@link Instance.Builder#addMachine} does. */
  public void add(Machine machine) {
    if (builder == null) {
      machines = counted(machines, machine.count().orElse(0), MAX_MACHINES, "machines");
    } else {
      builder.addMachine(machine);
      held();
    }
  }

  private void held() {
    if (--untilCensus == 0) {
      census.run();
    }
  }

  private static long counted(long before, long count, long limit, String list) {
    if (count > limit - before) {
      throw new InvalidInputException(
          list, count + " more would pass the limit of " + limit + " " + list);
    }
    return before + Math.max(0, count);
  }
}
