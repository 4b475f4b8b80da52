package org.overpack.benchmarks.inputs;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.overpack.api.Instance;
import org.overpack.api.Job;
import org.overpack.api.Machine;

/**
 * Pods on priced nodes. Sizes are in millicores, memory is in MiB, and all figures are invented.
 */
final class Clusters {
  private static final List<Shape> SHAPES =
      List.of(
          new Shape("compute", 2, 42),
          new Shape("general", 4, 49),
          new Shape("burst", 3, 46),
          new Shape("memory", 8, 64));
  private static final List<Integer> CORES = List.of(2, 4, 8, 16, 32);
  private static final List<Integer> MILLICORES =
      List.of(50, 100, 100, 200, 250, 250, 400, 500, 500, 1000, 1000, 2000, 3500);
  private static final List<Integer> GIB_PER_CORE = List.of(1, 2, 2, 4, 4, 6, 12);
  private static final List<Integer> REPLICAS = List.of(1, 1, 2, 2, 3, 3, 4, 6, 10);
  private static final int NODES_IN_THE_SWEEP = 30;

  /** A family of node types, with the price of a core in thousandths. */
  private record Shape(String name, int gibPerCore, int corePrice) {
    /** The system takes a little of each node, so larger nodes waste less. */
    Machine node(int cores) {
      return Machine.of(990L * cores - 60)
          .withId(name + "-" + cores)
          .withLimit("memory", BigDecimal.valueOf(940L * gibPerCore * cores - 700))
          .withFixedCost(BigDecimal.valueOf((long) corePrice * cores, 3))
          .withMaxJobs(Math.min(110, 14 + 6L * cores))
          .withMaxOvertime(0)
          .withUnlimitedCount();
    }
  }

  /** A node of today's cluster, while pods are dealt out to it. */
  private static final class RunningNode {
    final Set<String> labels = new HashSet<>();
    long millicores;
    long memory;
    long pods;

    /** Takes the pod if that leaves the node at most 60% full. */
    boolean take(Job pod, Machine type) {
      long more = memoryOf(pod).longValue();
      if (10 * (millicores + pod.size().longValue()) > 6 * type.capacity().longValue()
          || 10 * (memory + more)
              > 6 * type.limits().getOrDefault("memory", BigDecimal.ZERO).longValue()
          || pods == type.maxJobs().orElseThrow()
          || !Collections.disjoint(labels, pod.apart())) {
        return false;
      }
      millicores += pod.size().longValue();
      memory += more;
      pods++;
      labels.addAll(pod.apart());
      return true;
    }
  }

  private Clusters() {}

  /** This many pods, for any mix of twenty types of node. */
  static Instance pods(int pods, Random random) {
    Instance.Builder builder = priceList();
    deployments(pods, random).forEach(builder::addJob);
    return builder.build();
  }

  /** The same pods on nodes that are about half empty. Each eviction has a price. */
  static Instance drain(int pods, Random random) {
    Machine type = SHAPES.get(3).node(16).withId("running").withOptional(true);
    List<Job> all = new ArrayList<>();
    for (Job deployment : deployments(pods, random)) {
      all.addAll(Collections.nCopies((int) deployment.count(), deployment.withCount(1)));
    }
    Collections.shuffle(all, random);
    Instance.Builder builder = priceList();
    List<RunningNode> nodes = new ArrayList<>(List.of(new RunningNode(), new RunningNode()));
    for (Job pod : all) {
      int node = 0;
      while (!nodes.get(node).take(pod, type)) {
        if (++node == nodes.size()) {
          nodes.add(new RunningNode());
        }
      }
      builder.addJob(pod.withOn("running#" + (node + 1)).withMoveCost(0.001));
    }
    return builder.addMachine(type.withCount(nodes.size())).build();
  }

  /** Work for about thirty nodes of 16 cores, cut so that about this many pods fill one. */
  static Instance sweep(int podsToANode, Random random) {
    Instance.Builder builder = Instance.builder();
    SHAPES.forEach(shape -> builder.addMachine(shape.node(16).withMaxJobs(2L * podsToANode)));
    long mean = 15_000 / podsToANode;
    long left = (long) NODES_IN_THE_SWEEP * podsToANode;
    for (int service = 1; left > 0; service++) {
      long millicores = random.nextLong(mean * 4 / 10, mean * 16 / 10 + 1);
      long replicas = Math.min(left, random.nextLong(1, 5));
      Job job = Job.of(Math.min(millicores, 15_000)).withCount(replicas);
      job = job.withUse("memory", job.size().multiply(BigDecimal.valueOf(random.nextLong(1, 8))));
      builder.addJob(replicas > 1 ? job.withApart("service-" + service) : job);
      left -= replicas;
    }
    return builder.build();
  }

  private static Instance.Builder priceList() {
    Instance.Builder builder = Instance.builder();
    SHAPES.forEach(shape -> CORES.forEach(cores -> builder.addMachine(shape.node(cores))));
    return builder;
  }

  /** Half of the deployments that have a few replicas keep them on different nodes. */
  private static List<Job> deployments(int pods, Random random) {
    List<Job> deployments = new ArrayList<>();
    int left = pods;
    while (left > 0) {
      long millicores = pick(MILLICORES, random);
      int replicas = Math.min(left, pick(REPLICAS, random));
      Job job =
          Job.of(millicores)
              .withCount(replicas)
              .withUse("memory", BigDecimal.valueOf(millicores * pick(GIB_PER_CORE, random)));
      boolean apart = replicas > 1 && replicas < 5 && random.nextBoolean();
      deployments.add(apart ? job.withApart("service-" + (deployments.size() + 1)) : job);
      left -= replicas;
    }
    return deployments;
  }

  private static BigDecimal memoryOf(Job pod) {
    return pod.uses().getOrDefault("memory", BigDecimal.ZERO);
  }

  private static int pick(List<Integer> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }
}
