package org.overpack.engine.tree;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.overpack.api.SolveOptions;
import org.overpack.engine.backend.Backends;
import org.overpack.engine.backend.Catalog;
import org.overpack.engine.control.Deadline;
import org.overpack.engine.control.Meter;
import org.overpack.engine.control.Workers;
import org.overpack.engine.fleet.FleetModel;
import org.overpack.engine.localsearch.Improver;
import org.overpack.engine.model.Model;
import org.overpack.engine.oracle.Enumeration;
import org.overpack.engine.problem.Incumbent;
import org.overpack.engine.problem.Problem;

/**
 * The tree by itself, from a random packing, with no heuristic and no exhaustive search beside it.
 */
class TreeTest {
  private static void search(Incumbent incumbent, Tactics tactics) {
    Deadline deadline = new Deadline(Duration.ofHours(1), () -> false);
    Backends none =
        Backends.lineUp(new Catalog(List.of()), SolveOptions.defaults()).apply(deadline).none();
    Meter meter = Enumeration.meter();
    SplittableRandom random = new SplittableRandom(1);
    try (Workers workers = new Workers(1, deadline)) {
      Heuristics idle =
          new Heuristics(
              incumbent,
              new Improver(incumbent.problem(), null, random),
              null,
              workers,
              random,
              meter);
      assertTrue(new Tree(incumbent, none, tactics, idle, workers, meter).search(null));
    }
  }

  private static void assertClosesAlone(Tactics tactics) {
    AtomicInteger pastTheRoot = new AtomicInteger();
    Enumeration.forEachProblem(
        640,
        7,
        (problem, random) ->
            Enumeration.validPacking(problem, random)
                .ifPresent(
                    start -> {
                      Incumbent incumbent = new Incumbent(problem, cost -> cost);
                      incumbent.offer(start, "");
                      search(incumbent, tactics);
                      long optimum = Enumeration.optimum(Model.exact(problem));
                      assertEquals(optimum, incumbent.cost());
                      assertEquals(optimum, incumbent.bound());
                      Enumeration.assertWhole(problem, incumbent.packing());
                      pastTheRoot.addAndGet(
                          incumbent.evidence().step().equals("branch and price") ? 1 : 0);
                    }));
    assertTrue(pastTheRoot.get() > 25, pastTheRoot + " needed more than the root");
  }

  @Test
  void branchingAloneProvesTheOptimum() {
    assertClosesAlone(new Tactics(false, false, true, false));
  }

  @Test
  void soDoesListingWithCuts() {
    assertClosesAlone(new Tactics(false, true, true, false));
  }

  @Test
  void soDoListsThatAreTooShortForTheWholeGap() {
    assertClosesAlone(new Tactics(false, 6, true, true, false));
    assertClosesAlone(new Tactics(false, 12, true, true, true));
  }

  @Test
  void aShortListLeavesTheDearerPlansOpen() {
    AtomicInteger leftOpen = new AtomicInteger();
    Tactics tactics = new Tactics(false, 12, false, true, false);
    Enumeration.forEachProblem(
        640,
        7,
        (problem, random) ->
            Enumeration.validPacking(problem, random)
                .ifPresent(
                    start -> {
                      Incumbent incumbent = new Incumbent(problem, cost -> cost);
                      incumbent.offer(start, "");
                      Node root = Node.root(Model.exact(problem), 0, ProofLog.unkept());
                      if (new NodeSolver(root, incumbent, tactics, Enumeration.meter()).solve()
                              instanceof NodeOutcome.Split split
                          && split.children().get(0).listing() != null
                          && split.children().get(1).bound() < incumbent.cost()) {
                        leftOpen.incrementAndGet();
                      }
                    }));
    assertTrue(leftOpen.get() > 5, leftOpen + " lists");
  }

  @Test
  void soDoTheStepsThatCanBeCertified() {
    assertClosesAlone(new Tactics(false, true, true, true));
  }

  @Test
  void theFleetTreeRaisesItsRootAndNeverPassesTheOptimum() {
    AtomicInteger raised = new AtomicInteger();
    Enumeration.forEachProblem(
        480,
        6,
        (problem, random) ->
            Enumeration.validPacking(problem, random)
                .ifPresent(
                    start ->
                        FleetModel.of(problem, false)
                            .ifPresent(
                                fleet -> {
                                  Incumbent incumbent = new Incumbent(problem, cost -> cost);
                                  incumbent.offer(start, "");
                                  FleetTree tree =
                                      new FleetTree(
                                          fleet, incumbent, Tactics.all(), Enumeration.meter());
                                  long root = incumbent.bound();
                                  tree.search(Problem.MAX_COST, Enumeration.meter());
                                  assertFalse(tree.canRise());
                                  assertTrue(
                                      incumbent.bound()
                                          <= Enumeration.optimum(Model.exact(problem)));
                                  raised.addAndGet(incumbent.bound() > root ? 1 : 0);
                                })));
    assertTrue(raised.get() > 40, raised + " raised");
  }
}
