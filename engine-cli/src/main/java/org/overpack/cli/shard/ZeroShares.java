package org.overpack.cli.shard;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Set;
import org.overpack.api.Instance;
import org.overpack.api.Job;
import org.overpack.api.LoadedMachine;
import org.overpack.api.Machine;
import org.overpack.api.Placement;
import org.overpack.api.Plan;
import org.overpack.api.Result;
import org.overpack.internal.Seat;

/**
 * Deals the jobs of size 0 out over the machines. They change no load, so the search leaves them
 * all on one, but a test that was timed at 0 does take time.
 */
public final class ZeroShares {
  private ZeroShares() {}

  /** A machine while the jobs are dealt. */
  private static final class Shard {
    private final Seat seat;
    private final List<Placement> jobs = new ArrayList<>();
    private BigDecimal load = BigDecimal.ZERO;
    private long zeros;
    private long room;

    Shard(Seat seat) {
      this.seat = seat;
      room = seat.type().maxJobs().orElse(Long.MAX_VALUE);
    }

    void add(Placement copies) {
      jobs.add(copies);
      room -= copies.count();
    }
  }

  /** The result of balancing {@code instance}, with the same loads. */
  public static Result dealt(Instance instance, Result result) {
    Collection<List<Job>> hands = hands(instance);
    if (hands.isEmpty() || !result.hasPlan()) {
      return result;
    }
    Instance roomy = withRoomFor(instance, result.cost());
    Set<String> dealt = new HashSet<>();
    hands.forEach(hand -> hand.forEach(job -> dealt.add(job.id())));
    Map<String, Shard> shards = new LinkedHashMap<>();
    for (Machine type : roomy.machines()) {
      for (long number = 1; number <= type.count().orElseThrow(); number++) {
        shards.put(new Seat(type, number).name(), new Shard(new Seat(type, number)));
      }
    }
    for (LoadedMachine machine : result.plan().machines()) {
      Shard shard = Objects.requireNonNull(shards.get(machine.id()));
      shard.load = machine.load();
      machine.jobs().stream()
          .filter(copies -> !dealt.contains(copies.job().id()))
          .forEach(copies -> shard.add(in(roomy, copies.job(), copies.count())));
    }
    if (!deal(roomy, hands, shards.values())) {
      return result;
    }
    Plan.Builder plan = Plan.builder(roomy);
    shards.values().forEach(s -> plan.addMachine(s.seat.type(), s.seat.number(), s.jobs));
    return new RearrangedResult(result, plan.build());
  }

  /** The jobs that can go anywhere, in the sets that must stay together. */
  private static Collection<List<Job>> hands(Instance instance) {
    Map<Object, List<Job>> hands = new LinkedHashMap<>();
    for (Job job : instance.jobs()) {
      if (job.together().isPresent() || job.size().signum() == 0) {
        Object key = job.together().isPresent() ? job.together().get() : job;
        hands.computeIfAbsent(key, any -> new ArrayList<>()).add(job);
      }
    }
    hands.values().removeIf(hand -> !hand.stream().allMatch(ZeroShares::isFree));
    return hands.values();
  }

  private static boolean isFree(Job job) {
    return job.size().signum() == 0
        && job.apart().isEmpty()
        && job.only().isEmpty()
        && job.requires().isEmpty()
        && job.sizes().isEmpty();
  }

  /** Each set goes to the machine with the fewest so far. False if one finds no room. */
  private static boolean deal(
      Instance instance, Collection<List<Job>> hands, Collection<Shard> all) {
    PriorityQueue<Shard> next =
        new PriorityQueue<>(
            Comparator.<Shard>comparingLong(shard -> shard.zeros)
                .thenComparing(shard -> shard.load)
                .thenComparing(shard -> shard.seat.name()));
    next.addAll(all);
    for (List<Job> hand : hands) {
      boolean whole = hand.get(0).together().isPresent();
      long copies = hand.stream().mapToLong(Job::count).sum();
      long step = whole ? copies : Math.max(1, copies / all.size());
      Map<Shard, Long> shares = new LinkedHashMap<>();
      for (long left = copies; left > 0; ) {
        Shard shard = next.poll();
        if (shard == null) {
          return false;
        }
        long taken = Math.min(Math.min(step, left), shard.room - shares.getOrDefault(shard, 0L));
        if (taken > 0 && (!whole || taken == copies)) {
          shares.merge(shard, taken, Long::sum);
          shard.zeros += taken;
          left -= taken;
          next.add(shard);
        }
      }
      shares.forEach(
          (shard, share) ->
              hand.stream()
                  .filter(job -> job.count() > 0)
                  .forEach(job -> shard.add(in(instance, job, whole ? job.count() : share))));
    }
    return true;
  }

  private static Placement in(Instance instance, Job job, long count) {
    return Placement.of(instance.job(job.id()).orElseThrow(), count);
  }

  /** The same instance with machines on which no load of the split is overtime. */
  private static Instance withRoomFor(Instance instance, BigDecimal longest) {
    BigDecimal capacity =
        longest.setScale(0, RoundingMode.DOWN).add(BigDecimal.ONE).min(BigDecimal.TEN.pow(18));
    Instance.Builder builder = Instance.builder();
    instance.jobs().forEach(job -> builder.addJob(job.withId(job.id())));
    for (Machine type : instance.machines()) {
      Machine roomy =
          Machine.of(capacity)
              .withId(type.id())
              .withFixedCost(0)
              .withCount(type.count().orElseThrow())
              .withSpeed(type.speed());
      builder.addMachine(
          type.maxJobs().isPresent() ? roomy.withMaxJobs(type.maxJobs().getAsLong()) : roomy);
    }
    return builder.build();
  }
}
