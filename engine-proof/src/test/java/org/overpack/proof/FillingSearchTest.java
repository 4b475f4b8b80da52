package org.overpack.proof;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.overpack.api.Instance;
import org.overpack.api.Job;
import org.overpack.api.Machine;
import org.overpack.api.Setup;
import org.overpack.proof.Finding.Verdict;

/**
 * The checker's search against every subset of the jobs. The prices are nearly in proportion to the
 * sizes, so that many fillings nearly tie and the search needs its tables.
 */
class FillingSearchTest {
  private static final int SEEDS = Integer.getInteger("seeds", 30);
  private static final int JOBS = 14;
  private static final long BOUND = 1_000_000_000_000L;
  private static final long INVALID = Long.MAX_VALUE;

  @Test
  void aFloorHoldsExactlyUpToTheLeastNetCost() throws IOException {
    for (int seed = 0; seed < SEEDS; seed++) {
      PricedMachine problem = new PricedMachine(new Random(seed * 7919L));
      long[] prices = problem.prices();
      long least = Math.min(0, Arrays.stream(problem.netCosts(prices)).min().orElseThrow());
      String hint = problem.hint();
      assertEquals(
          Verdict.PASSED, problem.check(problem.leaf(prices, least, hint)), "seed " + seed);
      assertEquals(
          Verdict.FAILED, problem.check(problem.leaf(prices, least + 1, hint)), "seed " + seed);
    }
  }

  @Test
  void aListHasExactlyTheFillingsWithinItsSlack() throws IOException {
    for (int seed = 0; seed < SEEDS; seed++) {
      PricedMachine problem = new PricedMachine(new Random(seed * 7919L));
      long[] prices = problem.prices();
      long[] nets = problem.netCosts(prices);
      long floor = Math.min(0, Arrays.stream(nets).min().orElseThrow());
      long slack = Arrays.stream(nets).sorted().toArray()[10] - floor;
      String list = problem.node("list", prices, floor, BOUND - 1 - slack, "");
      // Each of these prices makes other fillings of the list the cheapest.
      for (int round = 0; round < 4; round++) {
        long[] others = LongStream.of(problem.prices()).map(price -> 2 * price).toArray();
        others[problem.random.nextInt(JOBS)] *= 9;
        long[] later = problem.netCosts(others);
        long least =
            IntStream.range(0, nets.length)
                .filter(set -> nets[set] <= floor + slack)
                .mapToLong(set -> later[set])
                .reduce(0, Math::min);
        assertEquals(
            Verdict.PASSED,
            problem.check(list + "," + problem.leaf(others, least, "")),
            "seed " + seed);
        assertEquals(
            Verdict.FAILED,
            problem.check(list + "," + problem.leaf(others, least + 1, "")),
            "seed " + seed);
      }
    }
  }

  /** One machine, and a last job that may go nowhere, whose price sets the total at will. */
  private static final class PricedMachine {
    private final Random random;
    private final int days;
    private final int unit;
    private final long capacity;
    private final long maxOvertime;
    private final long rate;
    private final int maxLate;
    private final int maxMemory;
    private final int maxJobs;
    private final long[][] sizes = new long[JOBS][];
    private final int[] memory = new int[JOBS];
    private final int needTools;
    private final int needCrew;
    private final int apart;
    private final Instance instance;

    PricedMachine(Random random) {
      this.random = random;
      days = random.nextBoolean() ? 1 : 4;
      unit = random.nextBoolean() ? 1 : 100_003;
      capacity = (40 + random.nextInt(50)) * (long) unit;
      maxOvertime =
          days == 1 && random.nextBoolean() ? random.nextInt(15) * (long) unit : 1000L * unit;
      rate = 2 + random.nextInt(12);
      maxLate = days == 1 || random.nextBoolean() ? days : random.nextInt(4);
      maxMemory = random.nextBoolean() ? 1000 : 15 + random.nextInt(15);
      maxJobs = random.nextBoolean() ? 1000 : 5 + random.nextInt(4);
      needTools = random.nextBoolean() ? 0 : random.nextInt(1 << JOBS);
      needCrew = needTools == 0 ? 0 : random.nextInt(1 << JOBS) & random.nextInt(1 << JOBS);
      apart = random.nextInt(1 << JOBS) & random.nextInt(1 << JOBS) & random.nextInt(1 << JOBS);
      Instance.Builder builder = Instance.builder();
      builder.addSetup(Setup.named("tools").withSize(3.0 * unit).withCost(5));
      builder.addSetup(Setup.named("crew").withCost(7.0 * unit).withUse("memory", 2));
      builder.addMachine(
          Machine.of(capacity)
              .withId("m")
              .withFixedCost(0)
              .withOvertimeRate((double) rate * days)
              .withMaxOvertime((double) maxOvertime)
              .withMaxRisk(maxLate / (double) days)
              .withLimit("memory", maxMemory)
              .withMaxJobs(maxJobs));
      for (int j = 0; j < JOBS; j++) {
        long usual = random.nextInt(20 * unit);
        sizes[j] = random.longs(days, 0, 4L * unit).map(more -> usual + more).toArray();
        memory[j] = random.nextInt(8);
        Job job = Job.of(sizes[j][0]).withUse("memory", memory[j]);
        job =
            days > 1 ? job.withScenarios(LongStream.of(sizes[j]).asDoubleStream().toArray()) : job;
        if ((needCrew >> j & 1) > 0) {
          job = (needTools >> j & 1) > 0 ? job.withNeeds("tools", "crew") : job.withNeeds("crew");
        } else if ((needTools >> j & 1) > 0) {
          job = job.withNeeds("tools");
        }
        builder.addJob((apart >> j & 1) > 0 ? job.withApart("label") : job);
      }
      instance = builder.addJob(Job.of(1).withOnly("nowhere")).build();
    }

    long[] prices() {
      return IntStream.range(0, JOBS)
          .mapToLong(j -> 3 * LongStream.of(sizes[j]).sum() + random.nextInt(4 * unit))
          .toArray();
    }

    String hint() {
      return "[" + random.nextInt(6) + "," + random.nextInt(2) + "," + random.nextInt(5) + "]";
    }

    /** The net cost of each set of jobs, by its bits. */
    long[] netCosts(long[] prices) {
      return IntStream.range(0, 1 << JOBS).mapToLong(set -> netCost(set, prices)).toArray();
    }

    private long netCost(int set, long[] prices) {
      boolean setUp = (set & needTools) != 0;
      boolean crewed = (set & needCrew) != 0;
      long[] loads = new long[days];
      long net = (setUp ? 5 : 0) + (crewed ? 7L * unit : 0);
      int used = crewed ? 2 : 0;
      for (int j = 0; j < JOBS; j++) {
        if ((set >> j & 1) > 0) {
          net -= prices[j];
          used += memory[j];
          for (int day = 0; day < days; day++) {
            loads[day] += sizes[j][day];
          }
        }
      }
      int late = 0;
      for (long load : loads) {
        long overtime = Math.max(0, load + (setUp ? 3L * unit : 0) - capacity);
        late += overtime > maxOvertime ? days + 1 : overtime > 0 ? 1 : 0;
        net += rate * overtime;
      }
      boolean valid =
          set > 0
              && late <= maxLate
              && used <= maxMemory
              && Integer.bitCount(set) <= maxJobs
              && Integer.bitCount(set & apart) <= 1;
      return valid ? net : INVALID;
    }

    String leaf(long[] prices, long floor, String hint) {
      return node("prices", prices, floor, BOUND, hint);
    }

    String node(String rule, long[] prices, long floor, long total, String hint) {
      long last = total - LongStream.of(prices).sum() - floor;
      return "{'rule': '%s', 'jobs': %s, %d], 'floors': [%d], 'hints': [%s]}"
          .formatted(rule, Arrays.toString(prices).replace("]", ""), last, floor, hint);
    }

    Verdict check(String nodes) throws IOException {
      String classes =
          instance.jobs().stream()
              .map(job -> "['" + job.id() + "']")
              .collect(Collectors.joining(","));
      String certificate =
          """
          {'formatVersion': 1, 'bound': %d, 'classes': [%s], 'kinds': [['m']],
           'limits': [{'of': 'jobs'}, {'of': 'resource', 'name': 'memory'}], 'tree': [%s]}"""
              .formatted(BOUND, classes, nodes)
              .replace('\'', '"');
      return Certificates.check(
              instance,
              Claim.lowerBound(BigDecimal.valueOf(BOUND)),
              new ByteArrayInputStream(certificate.getBytes(UTF_8)))
          .verdict();
    }
  }
}
