package org.overpack.engine.model;

import com.google.common.math.LongMath;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.overpack.engine.problem.Kind;
import org.overpack.engine.problem.Ledger;
import org.overpack.engine.problem.Problem;
import org.overpack.engine.problem.SparseVector;

/** The right-hand side of a {@link Model}: what is still to do after some machines are fixed. */
public final class Residual {
  private final Model model;
  private final int[] demand;
  private final long[] rhs;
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
    rhs = model.rows().stream().mapToLong(row -> row.rhs(model.problem())).toArray();
    most = model.problem().kinds().stream().mapToInt(Kind::count).toArray();
    volume = new long[model.smallJobs().levels() + 1];
    volume[0] = carriedIn;
    volume[volume.length - 1] -= carriedOut;
  }

  /** Leaves out the solutions that open more machines of a kind than this cost can pay for. */
  public Residual affording(long cost) {
    for (int t = 0; t < most.length; t++) {
      long fixed = model.problem().kind(t).fixed();
      most[t] = fixed == 0 ? most[t] : (int) Math.min(most[t], cost / fixed);
    }
    return this;
  }

  /** Whether no machine is fixed. */
  public boolean isWhole() {
    return picks.isEmpty();
  }

  /** What a side row still needs. */
  public long rhs(int row) {
    return rhs[row];
  }

  /** What the fixed machines have left of the budgets. */
  public Ledger ledger() {
    return new Ledger(
        IntStream.range(0, model.problem().budgets().size()).mapToLong(b -> -rhs[b]).toArray());
  }

  /** The jobs of a class that are not yet covered. */
  public int demand(int sizeClass) {
    return Math.max(0, demand[sizeClass]);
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

  /**
   * How many more machines could get this configuration, within the budgets and with no job covered
   * twice.
   */
  public int fits(Configuration configuration) {
    int times = most[configuration.kind()];
    SparseVector budgets = configuration.budgets();
    for (int entry = 0; entry < budgets.length(); entry++) {
      long use = budgets.amount(entry);
      times =
          use == 0 ? times : (int) Math.min(times, Math.max(0, -rhs[budgets.index(entry)]) / use);
    }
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
    for (int r = 0; r < rhs.length; r++) {
      rhs[r] -= machines * model.rows().get(r).coefficient(configuration);
    }
    most[configuration.kind()] -= machines;
    if (model.hasSmallJobs()) {
      volume[model.smallJobs().kindLevel()[configuration.kind()]] -=
          machines * model.room(configuration);
    }

    paid += machines * configuration.cost();
  }

  /** The volume that passes each level if no more machines open; the last entry is the leftover. */
  public long[] overflow() {
    long[] passing = volume.clone();
    for (int k = 0; k < demand.length; k++) {
      passing[model.smallJobs().classLevel()[k]] += demand(k) * model.problem().size(k);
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
