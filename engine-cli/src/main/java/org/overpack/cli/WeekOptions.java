package org.overpack.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.overpack.io.input.Flag;
import org.overpack.io.input.Settings;
import picocli.CommandLine.Option;

/** The rules that span jobs or machines: setups, shared limits and costs by place. */
final class WeekOptions {
  @Option(
      names = "--setup",
      paramLabel = "COLUMN",
      description = "A machine pays once for each value that its jobs have here. May repeat.")
  private List<String> setup = new ArrayList<>();

  @Option(
      names = "--setup-size",
      paramLabel = "S",
      description = "What a setup adds to the load: an amount, or a column of the jobs.")
  private @Nullable String setupSize;

  @Option(
      names = "--setup-cost",
      paramLabel = "C",
      description = "What a setup costs: an amount, or a column of the jobs.")
  private @Nullable String setupCost;

  @Option(
      names = "--spread",
      paramLabel = "COLUMN",
      description = "Spread each job's copies evenly over the machines' values here. May repeat.")
  private List<String> spread = new ArrayList<>();

  @Option(
      names = "--shared-limits",
      paramLabel = "FILE",
      description = "A table of limits for each day or site, such as beds by date.")
  private @Nullable String sharedLimits;

  @Option(
      names = "--max-load",
      paramLabel = "CAP",
      description = "A cap on sizes, as in '480 per Surgeon per Date'. May repeat.")
  private List<String> maxLoad = new ArrayList<>();

  @Option(
      names = "--max-machines",
      paramLabel = "CAP",
      description = "A cap on machines, as in '1 per Surgeon per Date'. May repeat.")
  private List<String> maxMachines = new ArrayList<>();

  @Option(
      names = "--due",
      paramLabel = "COLUMN",
      description = "A job goes on no machine whose date is after its own here.")
  private @Nullable String due;

  @Option(
      names = "--late-cost",
      paramLabel = "C",
      description = "Allow lateness at this price for each day: an amount, or a column.")
  private @Nullable String lateCost;

  @Option(
      names = "--prefer",
      paramLabel = "COLUMN",
      description = "The machine that a job should go on, if it can.")
  private @Nullable String prefer;

  @Option(
      names = "--prefer-cost",
      paramLabel = "C",
      description = "The price of going elsewhere: an amount, or a column.")
  private @Nullable String preferCost;

  Settings addTo(Settings settings) {
    return settings
        .withAll(Flag.SETUP, setup)
        .with(Flag.SETUP_SIZE, setupSize)
        .with(Flag.SETUP_COST, setupCost)
        .withAll(Flag.SPREAD, spread)
        .with(Flag.SHARED_LIMITS, sharedLimits)
        .withAll(Flag.MAX_LOAD, maxLoad)
        .withAll(Flag.MAX_MACHINES, maxMachines)
        .with(Flag.DUE, due)
        .with(Flag.LATE_COST, lateCost)
        .with(Flag.PREFER, prefer)
        .with(Flag.PREFER_COST, preferCost);
  }
}
