package org.overpack.api;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.overpack.internal.RuleCalls;
import org.overpack.internal.Seat;

/**
 * The part of the exact checker that tests where each job may go, and prices all but the machines'
 * own costs.
 */
final class RuleAudit {
  private record Whereabouts(Job job, @Nullable Seat seat) {
    @Override
    public String toString() {
      return name(job) + (seat == null ? " is skipped" : " is on " + name(seat));
    }
  }

  private final Instance instance;
  private final List<String> faults;
  private final Map<String, Whereabouts> groups = new HashMap<>();
  private BigDecimal moveCost = BigDecimal.ZERO;
  private BigDecimal skipCost = BigDecimal.ZERO;
  private BigDecimal assignmentCost = BigDecimal.ZERO;
  private BigDecimal setupCost = BigDecimal.ZERO;
  private BigDecimal ruleCost = BigDecimal.ZERO;
  private long moves;

  RuleAudit(Instance instance, List<String> faults) {
    this.instance = instance;
    this.faults = faults;
  }

  /** Tests which jobs one machine holds. */
  void machine(Seat seat, List<Placement> jobs) {
    Machine type = seat.type();
    Map<String, Job> labels = new HashMap<>();
    long copies = 0;
    for (Placement placement : jobs) {
      Job job = placement.job();
      copies += placement.count();
      if (job.terms().equals(JobTerms.NONE)) {
        continue;
      }
      List<String> only = job.terms().only;
      if (only != null && only.stream().noneMatch(type::hasLabel)) {
        faults.add("only: " + name(job) + " is on " + name(seat) + ", but may go only on " + only);
      }
      for (String required : job.requires()) {
        if (!type.hasLabel(required)) {
          faults.add(
              "requires: "
                  + name(job)
                  + " is on "
                  + name(seat)
                  + ", which lacks \""
                  + required
                  + "\"");
        }
      }
      for (String label : job.apart()) {
        Job other = labels.put(label, job);
        if (other != null || placement.count() > 1) {
          faults.add(
              "apart: "
                  + name(job)
                  + " and "
                  + (other == null || other.equals(job) ? "another copy of it" : name(other))
                  + " share the label \""
                  + label
                  + "\", but are both on "
                  + name(seat));
        }
      }
      locate(placement, seat);
    }
    if (copies > type.maxJobs().orElse(copies)) {
      faults.add(
          "maxJobs: "
              + name(seat)
              + " holds "
              + copies
              + " jobs ("
              + some(jobs.stream())
              + "), but its limit is "
              + type.maxJobs().orElseThrow());
    }
  }

  /** What a machine pays for its jobs' {@code costs}, for its setups and under the user's rules. */
  BigDecimal charge(Seat seat, List<Placement> jobs, List<Setup> setups) {
    BigDecimal forJobs = BigDecimal.ZERO;
    for (Placement placement : jobs) {
      if (!placement.job().costs().isEmpty()) {
        forJobs = forJobs.add(times(seat.type().costOf(placement.job()), placement));
      }
    }
    BigDecimal forSetups = BigDecimal.ZERO;
    for (Setup setup : setups) {
      forSetups = forSetups.add(setup.cost());
    }
    BigDecimal forRules = BigDecimal.ZERO;
    for (MachineRule rule : instance.rules()) {
      Optional<BigDecimal> cost = RuleCalls.cost(rule, seat.type(), jobs);
      if (cost.isEmpty()) {
        faults.add(
            "the rule \""
                + rule.name()
                + "\" forbids "
                + some(jobs.stream())
                + " on "
                + name(seat));
      }
      forRules = forRules.add(cost.orElse(BigDecimal.ZERO));
    }
    assignmentCost = assignmentCost.add(forJobs);
    setupCost = setupCost.add(forSetups);
    ruleCost = ruleCost.add(forRules);
    return forJobs.add(forSetups).add(forRules);
  }

  void skipped(List<Placement> jobs) {
    for (Placement placement : jobs) {
      Job job = placement.job();
      if (job.skipCost().isEmpty()) {
        faults.add("skipCost: " + name(job) + " is skipped, but has no skipCost");
      }
      skipCost = skipCost.add(times(job.skipCost().orElse(BigDecimal.ZERO), placement));
      locate(placement, null);
    }
  }

  private void locate(Placement placement, @Nullable Seat seat) {
    Job job = placement.job();
    JobTerms terms = job.terms();
    Whereabouts here = new Whereabouts(job, seat);
    Whereabouts first = terms.together == null ? null : groups.putIfAbsent(terms.together, here);
    if (first != null && !Objects.equals(first.seat(), seat)) {
      faults.add("together: \"" + terms.together + "\" is split, since " + first + " and " + here);
    }
    if (terms.on != null
        && (seat == null || !seat.equals(Seat.named(instance, terms.on).orElse(null)))) {
      moves += placement.count();
      moveCost = moveCost.add(times(terms.moveCost, placement));
      if (terms.pinned) {
        faults.add("pinned: " + here + ", but must stay on \"" + terms.on + "\"");
      }
    }
  }

  /** Tests what concerns the whole plan. */
  void finish() {
    if (moves > instance.maxMoves().orElse(moves)) {
      faults.add(
          "maxMoves: the plan moves "
              + moves
              + " jobs, but the limit is "
              + instance.maxMoves().orElseThrow());
    }
  }

  long moves() {
    return moves;
  }

  BigDecimal moveCost() {
    return moveCost;
  }

  BigDecimal skipCost() {
    return skipCost;
  }

  BigDecimal assignmentCost() {
    return assignmentCost;
  }

  BigDecimal setupCost() {
    return setupCost;
  }

  BigDecimal ruleCost() {
    return ruleCost;
  }

  private static BigDecimal times(BigDecimal amount, Placement placement) {
    return Numbers.times(amount, placement.count());
  }

  /** The first few jobs, for a message. */
  static String some(Stream<Placement> jobs) {
    List<String> ids = jobs.limit(9).map(placement -> "\"" + placement.job().id() + "\"").toList();
    return ids.size() < 9 ? String.join(", ", ids) : String.join(", ", ids.subList(0, 8)) + ", ...";
  }

  private static String name(Job job) {
    return "job \"" + job.id() + "\"";
  }

  private static String name(Seat seat) {
    return "machine \"" + seat.name() + "\"";
  }
}
