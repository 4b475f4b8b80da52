package org.overpack.benchmarks.inputs;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.overpack.api.Instance;
import org.overpack.api.Job;
import org.overpack.api.Machine;

/** Services, tests and items that must be kept together or apart. */
final class Servers {
  private static final int TESTS_IN_A_SHARD = 100;
  private static final long SHARD_MILLIS = 900_000;
  private static final long BIN = 1_000;

  private Servers() {}

  /** Replicas apart and memory as a hard limit, for about this many servers of three types. */
  static Instance cloud(int servers, Random random) {
    Instance.Builder builder =
        Instance.builder()
            .addMachine(server("cpu", 72, 144, 250))
            .addMachine(server("balanced", 64, 256, 280))
            .addMachine(server("ram", 48, 448, 310));
    long left = 64L * servers;
    for (int service = 1; left > 0; service++) {
      long cores = 2 * random.nextLong(2, 14);
      long replicas = random.nextLong(1, 6);
      Job job =
          Job.of(cores)
              .withCount(replicas)
              .withUse("memory", BigDecimal.valueOf(random.nextLong(cores, 7 * cores)));
      builder.addJob(replicas > 1 ? job.withApart("service-" + service) : job);
      left -= cores * replicas;
    }
    return builder.build();
  }

  /** Each shard is cut into tests, some of which share a fixture, a port or a need for a GPU. */
  static Instance shards(int shards, Random random) {
    int withGpu = (shards + 3) / 4;
    Machine shard = Machine.of(BigDecimal.valueOf(SHARD_MILLIS, 3));
    Instance.Builder builder =
        Instance.builder()
            .addMachine(shard.withId("gpu").withCount(withGpu))
            .addMachine(shard.withId("cpu").withCount(shards - withGpu));
    List<Job> tests = new ArrayList<>();
    for (int s = 0; s < shards; s++) {
      long[] cuts =
          LongStream.concat(
                  LongStream.of(0, SHARD_MILLIS),
                  random.longs(1, SHARD_MILLIS).distinct().limit(TESTS_IN_A_SHARD - 1))
              .sorted()
              .toArray();
      for (int k = 0; k < TESTS_IN_A_SHARD; k++) {
        Job test = Job.of(BigDecimal.valueOf(cuts[k + 1] - cuts[k], 3));
        test = k < 4 ? test.withApart("port-" + k) : test;
        test = k % 3 == 2 ? test.withTogether("fixture-" + s + "-" + random.nextInt(8)) : test;
        tests.add(s < withGpu && random.nextInt(4) == 0 ? test.withOnly("gpu") : test);
      }
    }
    Collections.shuffle(tests, random);
    tests.forEach(builder::addJob);
    return builder.build();
  }

  /** Triplets that each fill a bin, where three in ten of the other pairs must be apart. */
  static Instance conflicts(int bins, Random random) {
    List<List<String>> labels = new ArrayList<>();
    for (int j = 0; j < 3 * bins; j++) {
      labels.add(new ArrayList<>());
      for (int other = 0; other < j - j % 3; other++) {
        if (random.nextInt(10) < 3) {
          labels.get(j).add(other + "-" + j);
          labels.get(other).add(other + "-" + j);
        }
      }
    }
    List<Job> items = new ArrayList<>();
    for (int bin = 0; bin < bins; bin++) {
      long first = random.nextLong(370, 495);
      long second = random.nextLong(250, (BIN - first) / 2);
      for (long size : new long[] {first, second, BIN - first - second}) {
        items.add(Job.of(size).withApart(labels.get(items.size()).toArray(String[]::new)));
      }
    }
    Collections.shuffle(items, random);
    Instance.Builder builder = Instance.builder().addMachine(Family.bins(BIN));
    items.forEach(builder::addJob);
    return builder.build();
  }

  private static Machine server(String id, long cores, double memory, double price) {
    return Machine.of(cores)
        .withId(id)
        .withFixedCost(price)
        .withOvertimeRate(8)
        .withMaxOvertime(BigDecimal.valueOf(cores / 8))
        .withLimit("memory", memory)
        .withUnlimitedCount();
  }
}
