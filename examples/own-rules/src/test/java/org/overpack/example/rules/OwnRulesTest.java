package org.overpack.example.rules;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.overpack.api.Result;
import org.overpack.api.SolveOptions;
import org.overpack.engine.Engine;
import org.overpack.example.rules.SizeCluster.NodeType;
import org.overpack.example.rules.SizeCluster.RentedNode;
import org.overpack.example.rules.SizeCluster.Service;

class OwnRulesTest {
  private static List<String> printedBy(Consumer<String[]> main) {
    PrintStream console = System.out;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
    try {
      main.accept(new String[0]);
    } finally {
      System.setOut(console);
    }
    return printed.toString(StandardCharsets.UTF_8).lines().toList();
  }

  /** The rooms cost 1440. Two hours in the main room add 120, and an hour in each adds 180. */
  @Test
  void dearerOvertimeIsSharedBetweenTheRooms() {
    Result plain = Engine.create().solve(DearerOvertime.day().build(), SolveOptions.defaults());
    assertEquals(BigDecimal.valueOf(1560), plain.cost());
    assertEquals("OPTIMAL: 1620 >= 1620", printedBy(DearerOvertime::main).get(2));
  }

  /**
   * One large node would hold a zone's three teams for 0.56. A medium and a small one cost 0.58.
   */
  @Test
  void theClusterHasTwoNodesInEachZone() {
    List<String> lines = printedBy(SizeCluster::main);
    assertEquals("OPTIMAL: 1.74 an hour", lines.get(lines.size() - 1));
    assertEquals(3 * 2 + 1, lines.size());
  }

  @Test
  void theClusterIsValidInTheProgramsOwnTerms() {
    Result result = Engine.create().solve(SizeCluster.cluster(), SolveOptions.defaults());
    assertEquals(List.of(), result.warnings());
    List<RentedNode> nodes = SizeCluster.nodes(result.plan());
    for (RentedNode node : nodes) {
      NodeType type = node.offer().type();
      assertTrue(node.replicas().stream().mapToInt(Service::cores).sum() <= type.cores());
      assertTrue(node.replicas().stream().mapToInt(Service::memoryGb).sum() <= type.memoryGb());
      assertTrue(node.replicas().stream().map(Service::team).distinct().count() <= 2);
    }
    for (String zone : SizeCluster.ZONES) {
      List<Service> inZone =
          nodes.stream()
              .filter(node -> node.offer().zone().equals(zone))
              .flatMap(node -> node.replicas().stream())
              .toList();
      for (Service service : SizeCluster.SERVICES) {
        assertEquals(service.replicas() / 3, Collections.frequency(inZone, service), zone);
      }
    }
  }
}
