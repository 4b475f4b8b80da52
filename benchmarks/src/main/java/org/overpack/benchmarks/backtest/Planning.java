package org.overpack.benchmarks.backtest;

import java.util.List;
import java.util.function.Supplier;
import org.overpack.api.Instance;
import org.overpack.api.Job;
import org.overpack.api.LoadedMachine;
import org.overpack.api.Placement;
import org.overpack.api.Plan;

/** What a planner knows of a day's durations. */
public enum Planning {
  /** The mean of each key. */
  BY_MEANS("by the means"),
  /** Scenarios drawn from each key's past. */
  BY_SCENARIOS("by scenarios"),
  /** The real durations, which nobody has in advance. */
  WITH_HINDSIGHT("with hindsight");

  private final String words;

  Planning(String words) {
    this.words = words;
  }

  /** A day as this planner sees it. Its jobs have the same ids for every planner. */
  public Instance instance(
      List<PastCase> day, Forecast forecast, Supplier<Instance.Builder> rooms) {
    Instance.Builder builder = rooms.get();
    for (PastCase one : day) {
      builder.addJob(
          switch (this) {
            case BY_MEANS -> Job.of(forecast.mean(one.key()));
            case BY_SCENARIOS ->
                Job.of(forecast.mean(one.key())).withHistory(forecast.durations(one.key()));
            case WITH_HINDSIGHT -> Job.of(one.minutes());
          });
    }
    return builder.build();
  }

  /** The same cases in the same rooms, priced by the checker on the real day. */
  public static Plan replay(Plan plan, Instance real) {
    Plan.Builder replayed = Plan.builder(real);
    for (LoadedMachine room : plan.machines()) {
      replayed.addMachine(
          real.machine(room.type().id()).orElseThrow(),
          room.jobs().stream()
              .map(placed -> Placement.of(real.job(placed.job().id()).orElseThrow(), 1))
              .toList());
    }
    return replayed.build();
  }

  @Override
  public String toString() {
    return words;
  }
}
