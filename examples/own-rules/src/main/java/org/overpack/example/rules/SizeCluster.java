package org.overpack.example.rules;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.overpack.api.Instance;
import org.overpack.api.Job;
import org.overpack.api.LoadedMachine;
import org.overpack.api.Machine;
import org.overpack.api.MachineRule;
import org.overpack.api.Placement;
import org.overpack.api.Plan;
import org.overpack.api.Result;
import org.overpack.api.SolveOptions;
import org.overpack.engine.Engine;

/** Finds the cheapest nodes to rent for some services, whose replicas are spread over zones. */
public final class SizeCluster {
  /** A service, with what each of its replicas needs. */
  record Service(String name, String team, int cores, int memoryGb, int replicas) {}

  /** A type of node, with its price for an hour. */
  record NodeType(String name, int cores, int memoryGb, double price) {}

  /** A type of node in one zone. */
  record Offer(NodeType type, String zone) {}

  /** A node to rent, with one entry for each replica that it runs. */
  record RentedNode(Offer offer, List<Service> replicas) {}

  static final List<Service> SERVICES =
      List.of(
          new Service("api", "web", 2, 4, 6),
          new Service("database", "data", 4, 24, 3),
          new Service("cache", "data", 1, 8, 3),
          new Service("search", "search", 2, 8, 3));
  static final List<NodeType> NODE_TYPES =
      List.of(
          new NodeType("small", 4, 16, 0.20),
          new NodeType("medium", 8, 32, 0.38),
          new NodeType("large", 16, 64, 0.56));
  static final List<String> ZONES = List.of("zone-a", "zone-b", "zone-c");
  static final int NODES_IN_A_ZONE = 4;

  /** A rule of our own: a node that fails may wake at most two teams. */
  static final class AtMostTwoTeams implements MachineRule {
    @Override
    public Optional<BigDecimal> cost(Machine node, List<Placement> jobs) {
      long teams = jobs.stream().map(placed -> service(placed).team()).distinct().count();
      return teams > 2 ? Optional.empty() : Optional.of(BigDecimal.ZERO);
    }
  }

  private SizeCluster() {}

  /** States the problem. Each job and machine carries the record that it was made from. */
  static Instance cluster() {
    Instance.Builder cluster = Instance.builder().addRule(new AtMostTwoTeams());
    for (Service service : SERVICES) {
      // Each replica uses one unit of a resource named after its service, and a zone has its share.
      cluster.addJob(
          Job.of(service.cores())
              .withId(service.name())
              .withCount(service.replicas())
              .withUse("memory", service.memoryGb())
              .withUse(service.name(), 1)
              .withSource(service));
      double share = Math.ceil((double) service.replicas() / ZONES.size());
      ZONES.forEach(zone -> cluster.sharedLimit(zone, service.name(), share));
    }
    for (String zone : ZONES) {
      cluster.sharedLimit(zone, "nodes", NODES_IN_A_ZONE);
      for (NodeType type : NODE_TYPES) {
        cluster.addMachine(
            Machine.of(type.cores())
                .withId(type.name() + " in " + zone)
                .withTags(zone)
                .withLimit("memory", type.memoryGb())
                .withHardLimits()
                .withFixedCost(type.price())
                .withUnlimitedCount()
                .withUse("nodes", 1)
                .withSource(new Offer(type, zone)));
      }
    }
    return cluster.build();
  }

  /** Reads a plan back into our own records. */
  static List<RentedNode> nodes(Plan plan) {
    List<RentedNode> nodes = new ArrayList<>();
    for (LoadedMachine machine : plan.machines()) {
      List<Service> replicas = new ArrayList<>();
      for (Placement placed : machine.jobs()) {
        replicas.addAll(Collections.nCopies((int) placed.count(), service(placed)));
      }
      nodes.add(new RentedNode(machine.type().source(Offer.class).orElseThrow(), replicas));
    }
    return nodes;
  }

  private static Service service(Placement placed) {
    return placed.job().source(Service.class).orElseThrow();
  }

  /** Prints the nodes to rent and their price, or why no cluster will do. */
  public static void main(String[] args) {
    Result result = Engine.create().solve(cluster(), SolveOptions.defaults());
    result.warnings().forEach(System.err::println);
    if (!result.hasPlan()) {
      System.out.println(result.status() + ": " + result.reason().orElseThrow());
      return;
    }
    for (RentedNode node : nodes(result.plan())) {
      List<String> names = node.replicas().stream().map(Service::name).toList();
      System.out.println(node.offer().zone() + " " + node.offer().type().name() + " " + names);
    }
    System.out.println(result.status() + ": " + result.cost() + " an hour");
  }
}
