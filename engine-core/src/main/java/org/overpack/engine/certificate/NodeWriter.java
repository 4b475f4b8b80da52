package org.overpack.engine.certificate;

import static org.overpack.engine.certificate.JsonText.indices;
import static org.overpack.engine.certificate.JsonText.list;
import static org.overpack.engine.certificate.JsonText.numbers;
import static org.overpack.engine.certificate.JsonText.string;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.overpack.engine.branching.Branch;
import org.overpack.engine.model.Prices;
import org.overpack.engine.model.SideRow;
import org.overpack.engine.problem.Kind;
import org.overpack.engine.problem.Problem;
import org.overpack.engine.reduce.Grid;
import org.overpack.engine.tree.Proof;

/** Writes a pruned {@link Proof} as the nodes of a certificate, in preorder. */
final class NodeWriter {
  /** No sum of prices is greater, so no net cost is lower. */
  private static final long LEAST_FLOOR = -(1L << 60);

  private final Writer out;
  private final Grid grid;
  private final Problem problem;
  private final int kinds;
  private final long target;

  /** The branches on counts from the root to the node that is being written. */
  private final List<SideRow> counts = new ArrayList<>();

  /** For each class of that node, the bit by which a branch says that its job is skipped. */
  private final List<Integer> skipBits = new ArrayList<>();

  private String separator = "\n";

  /**
   * Starts at the root.
   *
   * @param kinds the header's kinds, of which the grid's are the first
   * @param infeasible whether the proof is of the problem that asks if there is any plan. There, a
   *     job whose skipping uses a budget goes on one more kind instead.
   */
  NodeWriter(Writer out, Grid grid, int kinds, long target, boolean infeasible) {
    this.out = out;
    this.grid = grid;
    this.kinds = kinds;
    this.target = target;
    problem = grid.problem();
    boolean oneMoreKind =
        infeasible && IntStream.range(0, problem.classes()).anyMatch(this::spendsBySkipping);
    for (int k = 0; k < problem.classes(); k++) {
      skipBits.add(problem.kindCount() + (oneMoreKind && !spendsBySkipping(k) ? 1 : 0));
    }
  }

  private boolean spendsBySkipping(int k) {
    return problem.job(k).spendsBySkipping();
  }

  void write(Proof proof) throws IOException {
    if (proof instanceof Proof.Priced leaf) {
      node("prices", prices(leaf.prices(), spare(leaf.prices())) + hints(leaf.unitPrices()));
    } else if (proof instanceof Proof.Listed list) {
      node("list", prices(list.prices(), 0));
      write(list.within());
    } else {
      Proof.Split split = (Proof.Split) proof;
      boolean inOrder = comesFirst(split.first());
      Branch first = inOrder ? split.first() : split.second();
      branch(first);
      child(first, inOrder ? split.ofFirst() : split.ofSecond());
      child(inOrder ? split.second() : split.first(), inOrder ? split.ofSecond() : split.ofFirst());
    }
  }

  /** The format puts "at most" first, and a branch that makes a new class. */
  private static boolean comesFirst(Branch branch) {
    return branch instanceof Branch.Count count ? count.row().sign() < 0 : source(branch) >= 0;
  }

  /** The class from which a branch takes a job for a new class, or -1. */
  private static int source(Branch branch) {
    if (branch instanceof Branch.Together together) {
      return together.first();
    } else if (branch instanceof Branch.On on) {
      return on.sizeClass();
    }
    return branch instanceof Branch.Timed timed && timed.some() ? timed.sizeClass() : -1;
  }

  private void child(Branch branch, Proof proof) throws IOException {
    int countsAbove = counts.size();
    int classesAbove = skipBits.size();
    if (branch instanceof Branch.Count count) {
      counts.add(count.row());
    } else if (source(branch) >= 0) {
      skipBits.add(skipBits.get(source(branch)));
    }
    write(proof);
    counts.subList(countsAbove, counts.size()).clear();
    skipBits.subList(classesAbove, skipBits.size()).clear();
  }

  private void branch(Branch first) throws IOException {
    if (first instanceof Branch.Count count) {
      String atMost = ",\"atMost\":" + count.row().machines();
      if (count.row() instanceof SideRow.SetupCount setups) {
        node("setup", ",\"name\":" + string(grid.setupNames().get(setups.setup())) + atMost);
      } else {
        SideRow.MachineCount machines = (SideRow.MachineCount) count.row();
        node("count", ",\"kinds\":" + indices(machines.kinds(), problem.kindCount()) + atMost);
      }
    } else if (first instanceof Branch.Together pair) {
      node("pair", ",\"class\":" + pair.first() + ",\"with\":" + pair.second());
    } else if (first instanceof Branch.On on) {
      node(
          "place",
          ",\"class\":"
              + on.sizeClass()
              + ",\"kinds\":"
              + indices(on.kinds(), problem.kindCount())
              + ",\"skipped\":"
              + on.kinds().get(skipBits.get(on.sizeClass())));
    } else if (first instanceof Branch.Timed timed) {
      node(timed.late() ? "late" : "punctual", ",\"class\":" + timed.sizeClass());
    } else {
      throw new IllegalStateException("a certificate has no rule for " + first);
    }
  }

  /** The fields of some prices, with each floor lowered by {@code spare}. */
  private String prices(Prices prices, long spare) {
    List<SideRow> rows = prices.model().rows();
    long[] budgets = new long[problem.budgets().size()];
    long[] countPrices = new long[counts.size()];
    List<String> cuts = new ArrayList<>();
    for (int r = 0; r < rows.size(); r++) {
      if (rows.get(r) instanceof SideRow.BudgetLimit limit) {
        budgets[limit.budget()] = prices.row(r);
      } else if (rows.get(r) instanceof SideRow.Count) {
        countPrices[counts.lastIndexOf(rows.get(r))] += prices.row(r);
      } else if (rows.get(r) instanceof SideRow.OddSet cut && prices.row(r) > 0) {
        cuts.add(
            "{\"classes\":"
                + indices(cut.classes(), skipBits.size())
                + ",\"kinds\":"
                + indices(cut.kinds(), problem.kindCount())
                + ",\"price\":"
                + prices.row(r)
                + "}");
      }
    }
    long[] floors = new long[kinds];
    for (int t = 0; t < problem.kindCount(); t++) {
      floors[t] = Math.max(LEAST_FLOOR, prices.floor(t) - spare);
    }
    return ",\"scale\":"
        + (1L << prices.shift())
        + optional(
            "jobs", numbers(IntStream.range(0, skipBits.size()).mapToLong(prices::job).toArray()))
        + optional("floors", numbers(floors))
        + optional("budgets", numbers(budgets))
        + optional("counts", numbers(countPrices))
        + optional("cuts", list(cuts.stream()));
  }

  /**
   * By how much every floor can be lowered with the target still proved. The checker then need not
   * tell apart the many columns that nearly tie for the least net cost.
   */
  private long spare(Prices prices) {
    long machines = 1;
    for (Kind kind : prices.model().problem().kinds()) {
      machines +=
          kind.fixed() == 0 ? kind.count() : Math.min(kind.count(), (target - 1) / kind.fixed());
    }
    return (-prices.slackBelow(target) - 1) / machines;
  }

  private String hints(List<long[]> unitPrices) {
    int length = 1 + grid.resourceUnits().size() + grid.rareResourceUnits().size();
    return optional(
        "hints",
        list(
            unitPrices.stream()
                .limit(problem.kindCount())
                .map(each -> numbers(Arrays.copyOf(each, length)))));
  }

  private static String optional(String key, String list) {
    return list.equals("[]") ? "" : ",\"" + key + "\":" + list;
  }

  private void node(String rule, String fields) throws IOException {
    out.write(separator + "{\"rule\":\"" + rule + "\"" + fields + "}");
    separator = ",\n";
  }
}
