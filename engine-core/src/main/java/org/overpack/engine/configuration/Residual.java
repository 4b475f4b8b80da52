package org.overpack.engine.configuration;

import com.google.common.math.LongMath;
import java.util.ArrayList;
import java.util.List;
import org.overpack.engine.problem.Kind;
import org.overpack.engine.problem.Problem;

/** The right-hand side of a {@link Model}: what is still to do after some machines are fixed. */
public final class Residual {
  private final Model model;
  private final int[] demand;
  private final int[] least;
  private final int[] most;
  private final long[] volume;
  private final List<Pick> picks = new ArrayList<>();
  private long paid;

  /** The whole model, with no volume carried in or out. */
  public Residual(Model model) {
    this(model, 0, 0);
  }

  /** The whole model, with sand that arrives at the lowest level and a leftover that is free. */
  public Residual(Model model, long carriedIn, long carriedOut) {
    this.model = model;
    demand = model.problem().counts();
    least = new int[model.problem().kindCount()];
    most = model.problem().kinds().stream().mapToInt(Kind::count).toArray();
    volume = new long[model.sand().levels() + 1];
    volume[0] = carriedIn;
    volume[volume.length - 1] -= carriedOut;
  }

  /** Requires between {@code from} and {@code to} more open machines of a kind. */
  public void limitCount(int kind, int from, int to) {
    least[kind] = from;
    most[kind] = to;
  }

  /** The jobs of a class that are not yet covered. */
  public int demand(int sizeClass) {
    return Math.max(0, demand[sizeClass]);
  }

  /** The fewest machines of a kind that must still open. */
  public int least(int kind) {
    return Math.max(0, least[kind]);
  }

  /** The most machines of a kind that may still open. */
  public int most(int kind) {
    return most[kind];
  }

  /** The sand that arrives at a level, less the room of the machines fixed there. */
  public long volume(int level) {
    return volume[level];
  }

  /** The cost of the fixed machines. */
  public long paid() {
    return paid;
  }

  /** The fixed machines, in the order of fixing. */
  public List<Pick> picks() {
    return List.copyOf(picks);
  }

  /** How many more machines could get this configuration with no job covered twice. */
  public int fits(Configuration configuration) {
    int times = most[configuration.kind()];
    for (int entry = 0; entry < configuration.length() && times > 0; entry++) {
      int left = demand[configuration.sizeClass(entry)];
      int copies = configuration.copies(entry);
      times = left < copies ? 0 : Math.min(times, copies == 1 ? left : left / copies);
    }
    return times;
  }

  /** Fixes machines. */
  public void push(Pick pick) {
    picks.add(pick);
    apply(pick.configuration(), pick.machines());
  }

  /** Undoes the last {@code count} calls of {@link #push}. */
  public void pop(int count) {
    for (int k = 0; k < count; k++) {
      Pick pick = picks.remove(picks.size() - 1);
      apply(pick.configuration(), -pick.machines());
    }
  }

  private void apply(Configuration configuration, int machines) {
    for (int entry = 0; entry < configuration.length(); entry++) {
      demand[configuration.sizeClass(entry)] -= machines * configuration.copies(entry);
    }
    least[configuration.kind()] -= machines;
    most[configuration.kind()] -= machines;
    if (model.hasSand()) {
      volume[model.sand().kindLevel()[configuration.kind()]] -=
          machines * model.room(configuration);
    }
    paid += machines * model.cost(configuration);
  }

  /** The volume that passes each level if no more machines open; the last entry is the leftover. */
  public long[] overflow() {
    long[] passing = volume.clone();
    for (int k = 0; k < demand.length; k++) {
      passing[model.sand().classLevel()[k]] += demand(k) * model.problem().size(k);
    }
    for (int level = 0; level < passing.length; level++) {
      passing[level] = Math.max(0, passing[level] + (level == 0 ? 0 : passing[level - 1]));
    }
    return passing;
  }

  /** The total cost if no more machines open, or {@link Problem#INFINITE} if that leaves a job. */
  public long finalCost() {
    long leftover = overflow()[volume.length - 1];
    if (leftover == 0) {
      return paid;
    }
    return model.hasSink()
        ? Math.min(
            Problem.INFINITE,
            LongMath.saturatedAdd(paid, LongMath.saturatedMultiply(model.sinkRate(), leftover)))
        : Problem.INFINITE;
  }
}
