package org.overpack.benchmarks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.overpack.api.Instance;
import org.overpack.api.Job;
import org.overpack.api.Machine;
import org.overpack.api.Plan;
import org.overpack.benchmarks.inputs.Family;
import org.overpack.benchmarks.peers.Peer;
import org.overpack.benchmarks.peers.WholePacking;
import org.w3c.dom.Document;

class FleetsTest {
  private static Optional<BigDecimal> cost(Peer peer, Instance instance) {
    return peer.run(new WholePacking(instance, null), Duration.ZERO).cost();
  }

  /** Ten pods need two large nodes or five small ones, and one of each is cheapest. */
  @ParameterizedTest
  @CsvSource({"FIRST_FIT, 14", "BEST_VALUE, 10"})
  void onlyTheBestValueRuleMixesTypes(Peer peer, BigDecimal expected) {
    Instance instance =
        Instance.builder()
            .addJob(Job.of(1).withCount(10).withUse("memory", 4))
            .addMachine(Machine.of(8).withLimit("memory", 8).withFixedCost(3).withUnlimitedCount())
            .addMachine(Machine.of(8).withLimit("memory", 64).withFixedCost(7).withUnlimitedCount())
            .build();
    assertEquals(Optional.of(expected), cost(peer, instance));
  }

  @ParameterizedTest
  @CsvSource({"PODS, 60", "DRAIN, 60", "SWEEP, 2", "SWEEP, 10"})
  void bothScriptsFindAValidFleet(Family family, int size) {
    for (long seed = 1; seed <= 3; seed++) {
      for (Peer peer : List.of(Peer.FIRST_FIT, Peer.BEST_VALUE)) {
        assertTrue(cost(peer, family.generate(size, seed)).isPresent(), peer + ", seed " + seed);
      }
    }
  }

  @Test
  void aDrainStartsFromAValidPlanThatRepackingBeats() {
    Instance drain = Family.DRAIN.generate(60, 1);
    assertEquals(60, drain.jobs().size());
    assertTrue(
        Plan.current(drain).cost().compareTo(cost(Peer.BEST_VALUE, drain).orElseThrow()) > 0);
  }

  @Test
  void theSweepDrawsAPointForEachSolverAndSize(@TempDir Path folder) throws Exception {
    assertEquals(
        0,
        Benchmarks.commandLine()
            .execute(
                "sweep",
                "--sizes=2,3",
                "--time-limit=0.2",
                "--peers=first-fit,best-value",
                "--output=" + folder));
    Document chart =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(folder.resolve("sweep.svg").toFile());
    // Overpack in both panels, and two peers in the second.
    assertEquals(2 * 4, chart.getElementsByTagName("circle").getLength());
    assertTrue(Files.readString(folder.resolve("results.md")).contains("| sweep-3 |"));
  }
}
