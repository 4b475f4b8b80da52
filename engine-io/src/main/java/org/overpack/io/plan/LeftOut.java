package org.overpack.io.plan;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.overpack.api.Job;
import org.overpack.api.Placement;
import org.overpack.api.Plan;

/**
 * Copies of a job that a plan skips.
 *
 * @param job as it was read
 * @param bookedOn the machine that they were on, which makes them a cancellation; or null
 */
public record LeftOut(Job job, long count, @Nullable String bookedOn, SkipReason reason) {
  private record Key(String job, @Nullable String bookedOn) {}

  /** The cancellations, and then the skipped jobs that were never booked. */
  public static List<LeftOut> in(InputProblem problem, Plan plan) {
    if (plan.skipped().isEmpty()) {
      return List.of();
    }
    Vacancies vacancies = new Vacancies(problem.instance(), plan);
    Map<Key, LeftOut> entries = new LinkedHashMap<>();
    Map<String, Long> skipped = new HashMap<>();
    plan.skipped().forEach(jobs -> skipped.merge(jobs.job().id(), jobs.count(), Long::sum));
    for (Placement first : plan.skipped()) {
      Job part = first.job();
      Long copies = skipped.remove(part.id());
      if (copies == null) {
        continue;
      }
      Job job = problem.whole(part);
      SkipReason reason = vacancies.whyNot(first);
      InputProblem.Booking booking = problem.booking(part);
      // Copies are alike, so those that were never booked count as the first to be left out.
      long unbooked = Math.min(copies, part.count() - booking.copies());
      for (LeftOut entry :
          List.of(
              new LeftOut(job, copies - unbooked, booking.machine(), reason),
              new LeftOut(job, unbooked, null, reason))) {
        if (entry.count > 0) {
          entries.merge(
              new Key(job.id(), entry.bookedOn),
              entry,
              (a, b) -> new LeftOut(job, a.count + b.count, a.bookedOn, a.reason));
        }
      }
    }
    List<LeftOut> all = new ArrayList<>(entries.values());
    all.sort(Comparator.comparing(entry -> !entry.isCancelled()));
    return all;
  }

  public boolean isCancelled() {
    return bookedOn != null;
  }

  public Placement jobs() {
    return Placement.of(job, count);
  }

  public BigDecimal cost() {
    return Subtotal.skipCost(jobs());
  }
}
