package org.overpack.engine.model;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.List;

/**
 * What the prices of the cuts pay a configuration. A cut's coefficient is half its sum of rows,
 * plus a half if that is odd, so the pay can be followed job by job.
 */
public final class CutPrices {
  private final long[] half;
  private final int[][] cutsOfClass;
  private final int[][] cutsOfKind;
  private final boolean[] odd;

  /** Starts on no machine. */
  public CutPrices(Model model, Prices prices) {
    List<SideRow> rows = model.rows();
    half = new long[rows.size()];
    odd = new boolean[rows.size()];
    cutsOfClass = new int[model.problem().classes()][];
    cutsOfKind = new int[model.problem().kindCount()][];
    int[] none = {};
    Arrays.fill(cutsOfClass, none);
    Arrays.fill(cutsOfKind, none);
    for (int r = 0; r < rows.size(); r++) {
      if (rows.get(r) instanceof SideRow.OddSet cut && prices.row(r) > 0) {
        half[r] = prices.row(r) / 2;
        int[] row = {r};
        cut.classes().stream().forEach(k -> cutsOfClass[k] = Ints.concat(cutsOfClass[k], row));
        cut.kinds().stream().forEach(t -> cutsOfKind[t] = Ints.concat(cutsOfKind[t], row));
      }
    }
  }

  /** Begins a machine of a kind, which is paid nothing while empty, or ends it. */
  public void toggleKind(int kind) {
    for (int r : cutsOfKind[kind]) {
      odd[r] = !odd[r];
    }
  }

  /** Adds a job and returns its pay, or takes one off. */
  public long toggle(int sizeClass) {
    long pay = 0;
    for (int r : cutsOfClass[sizeClass]) {
      odd[r] = !odd[r];
      pay += odd[r] ? 2 * half[r] : 0;
    }
    return pay;
  }

  /** The most that a job can be paid. */
  public long most(int sizeClass) {
    long pay = 0;
    for (int r : cutsOfClass[sizeClass]) {
      pay += 2 * half[r];
    }
    return pay;
  }

  /** The pay of a whole configuration. */
  public long of(Configuration configuration) {
    if (half.length == 0) {
      return 0;
    }
    long pay = 0;
    toggleKind(configuration.kind());
    for (int entry = 0; entry < configuration.length(); entry++) {
      int k = configuration.sizeClass(entry);
      int copies = configuration.copies(entry);
      pay += (copies > 1 ? copies / 2 * most(k) : 0) + (copies % 2 == 1 ? toggle(k) : 0);
    }
    toggleKind(configuration.kind());
    for (int entry = 0; entry < configuration.length(); entry++) {
      if (configuration.copies(entry) % 2 == 1) {
        toggle(configuration.sizeClass(entry));
      }
    }
    return pay;
  }
}
