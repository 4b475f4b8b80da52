package org.overpack.io.plan;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.overpack.api.LoadedMachine;
import org.overpack.api.Placement;
import org.overpack.api.Plan;
import org.overpack.io.input.Sections;

/** The share of a plan that falls to one section, such as a day. */
public final class Subtotal {
  private final String label;
  private final List<LoadedMachine> machines = new ArrayList<>();
  private BigDecimal cost = BigDecimal.ZERO;
  private long moves;
  private @Nullable BigDecimal before;

  private Subtotal(String label) {
    this.label = label;
  }

  /** One for each section, or none if there are no sections. They add up to the plan's cost. */
  public static List<Subtotal> of(InputProblem problem, Plan plan, @Nullable Plan current) {
    Sections sections = problem.reading().sections();
    if (sections == null) {
      return List.of();
    }
    List<Subtotal> all = new ArrayList<>();
    Map<String, Subtotal> byJob = new HashMap<>();
    Map<String, Subtotal> byType = new HashMap<>();
    for (Sections.Section section : sections.all()) {
      Subtotal subtotal = new Subtotal(section.label());
      all.add(subtotal);
      section.jobs().forEach(id -> byJob.put(id, subtotal));
      section.machines().forEach(id -> byType.put(id, subtotal));
    }
    // A job that belongs to no section counts where it is placed.
    Subtotal rest = new Subtotal("other");
    for (LoadedMachine machine : plan.machines()) {
      Subtotal subtotal = byType.getOrDefault(machine.type().id(), rest);
      subtotal.machines.add(machine);
      subtotal.cost = subtotal.cost.add(machine.cost());
      machine.jobs().forEach(job -> byJob.putIfAbsent(problem.whole(job.job()).id(), subtotal));
    }
    for (Placement skipped : plan.skipped()) {
      Subtotal subtotal = byJob.getOrDefault(problem.whole(skipped.job()).id(), rest);
      subtotal.cost = subtotal.cost.add(skipCost(skipped));
    }
    for (Move move : Move.in(problem, plan)) {
      Subtotal subtotal = byJob.getOrDefault(move.job().id(), rest);
      subtotal.cost = subtotal.cost.add(move.cost());
      subtotal.moves += move.count();
    }
    if (current != null) {
      List<Subtotal> earlier = of(problem, current, null);
      for (int k = 0; k < all.size(); k++) {
        all.get(k).before = earlier.get(k).cost;
      }
    }
    if (!rest.machines.isEmpty() || rest.cost.signum() > 0 || rest.moves > 0) {
      all.add(rest);
    }
    return all;
  }

  /** What leaving these copies out costs. */
  public static BigDecimal skipCost(Placement skipped) {
    return skipped.job().skipCost().orElseThrow().multiply(BigDecimal.valueOf(skipped.count()));
  }

  public String label() {
    return label;
  }

  public List<LoadedMachine> machines() {
    return machines;
  }

  /** The cost of its machines, its moves and its skipped jobs. */
  public BigDecimal cost() {
    return cost;
  }

  public long moves() {
    return moves;
  }

  /** Its cost in the current plan, if that plan is whole and valid. */
  public @Nullable BigDecimal before() {
    return before;
  }
}
