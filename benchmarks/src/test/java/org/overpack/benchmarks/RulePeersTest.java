package org.overpack.benchmarks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.overpack.api.Instance;
import org.overpack.api.Job;
import org.overpack.api.Machine;
import org.overpack.api.Plan;
import org.overpack.benchmarks.inputs.Family;
import org.overpack.benchmarks.peers.Peer;
import org.overpack.benchmarks.peers.WholePacking;

class RulePeersTest {
  private static final Duration LIMIT = Duration.ofSeconds(30);

  /** Six jobs with every rule, on three machines. */
  private static final Instance MIXED =
      Instance.builder()
          .addJob(Job.of(6).withOn("a#2").withMoveCost(1.5).withTogether("list").withSd(1))
          .addJob(Job.of(2).withTogether("list").withUse("memory", 2.5))
          .addJob(Job.of(4).withCount(2).withApart("replicas").withScenarios(3, 4, 9, 4))
          .addJob(Job.of(5).withOn("a#2").withPinned(true).withUse("memory", 2))
          .addJob(Job.of(7).withOnly("big").withSkipCost(9).withOn("a#1").withMoveCost(1))
          .addMachine(Machine.of(10).withId("a").withCount(2).withLimit("memory", 4).withMaxJobs(2))
          .addMachine(Machine.of(13).withTags("big").withOptional(true).withMaxRisk(0.25))
          .changeover(0.5)
          .maxMoves(2)
          .draws(4, 1)
          .build();

  @ParameterizedTest
  @EnumSource(names = {"CP_SAT", "SCIP", "OPTAPLANNER"})
  void reachesTheLeastCostThatTheCheckerAccepts(Peer peer) {
    WholePacking packing = new WholePacking(MIXED, null);
    Optional<BigDecimal> least =
        IntStream.range(0, 1 << 12)
            .mapToObj(code -> IntStream.range(0, 6).map(j -> (code >> (2 * j)) & 3).toArray())
            .flatMap(assignment -> packing.price(assignment).stream())
            .min(BigDecimal::compareTo);
    assertTrue(least.isPresent());
    assertEquals(
        least, peer.run(packing, peer == Peer.OPTAPLANNER ? Duration.ofSeconds(2) : LIMIT).cost());
  }

  @ParameterizedTest
  @CsvSource({"SHARDS, 1, 900", "CONFLICTS, 4, 4"})
  void thePlantedPlanIsPerfect(Family family, int size, BigDecimal perfect) {
    BigDecimal cost =
        Peer.CP_SAT
            .run(new WholePacking(family.generate(size, 1), null), LIMIT)
            .cost()
            .orElseThrow();
    assertEquals(0, perfect.compareTo(cost), cost::toString);
  }

  @Test
  void peersStartFromTheGivenPlan() {
    Instance instance =
        Instance.builder()
            .addJob(Job.of(4).withCount(2).withOn("a#2"))
            .addJob(Job.of(3).withSkipCost(7))
            .addMachine(Machine.of(5).withId("a").withCount(2))
            .build();
    assertEquals(
        20,
        Peer.GREEDY
            .run(new WholePacking(instance, Plan.current(instance)), LIMIT)
            .cost()
            .orElseThrow()
            .intValueExact());
  }
}
