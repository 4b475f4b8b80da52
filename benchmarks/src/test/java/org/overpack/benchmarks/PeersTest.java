package org.overpack.benchmarks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.overpack.api.Instance;
import org.overpack.api.Machine;
import org.overpack.benchmarks.inputs.Family;
import org.overpack.benchmarks.peers.Peer;
import org.overpack.benchmarks.peers.WholePacking;
import org.overpack.benchmarks.report.GapPlot;
import org.overpack.benchmarks.report.MarkdownTables;
import org.overpack.benchmarks.report.Race;
import org.overpack.benchmarks.report.Trace;

class PeersTest {
  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"FIRST_FIT", "BEST_VALUE"})
  void allButGreedyFindThePerfectSplit(Peer peer) {
    Instance instance =
        Instance.builder()
            .addJobs(0.3, 0.3, 0.2, 0.2, 0.2)
            .addMachine(Machine.of(0.6).withCount(2))
            .build();
    Duration limit = Duration.ofSeconds(peer == Peer.OPTAPLANNER ? 3 : 30);
    assertEquals(
        Optional.of(new BigDecimal(peer == Peer.GREEDY ? "1.3" : "1.2")),
        peer.run(new WholePacking(instance, null), limit).cost());
  }

  @ParameterizedTest
  @EnumSource(names = {"SURGERY", "OPEN_ROOMS", "RELATED", "PLANTED", "FINE", "FLEET"})
  void theTwoModelsHaveTheSameOptimum(Family family) {
    WholePacking packing = new WholePacking(family.generate(4, 1), null);
    Duration limit = Duration.ofSeconds(30);
    assertEquals(
        Peer.CP_SAT.run(packing, limit).cost().orElseThrow(),
        Peer.ARC_FLOW.run(packing, limit).cost().orElseThrow());
  }

  @Test
  void reportsKeepNamesAsTextAndCompareTimes() {
    Trace own = new Trace("overpack", List.of(new Trace.Step(0.01, BigDecimal.TEN)), 0.01);
    Trace peer = new Trace("peer", List.of(new Trace.Step(2, new BigDecimal(11))), 10);
    List<Race> races =
        List.of(new Race("<b>|", own, BigDecimal.TEN, 1, Optional.empty(), List.of(peer)));
    String table = MarkdownTables.of(races, 10);
    for (String part : List.of("| \\<b\\>\\| |", "10.0% in", "| 1000.00,", "| 200.00,")) {
      assertTrue(table.contains(part), table);
    }
    assertFalse(GapPlot.of(races, 10).contains("<b>"));
  }
}
