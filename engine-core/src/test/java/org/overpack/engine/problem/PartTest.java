package org.overpack.engine.problem;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.overpack.engine.oracle.Enumeration;

class PartTest {
  /**
   * A change within a part, where some jobs stay on their machines, changes the whole by as much.
   */
  @Test
  void aPackingOfAPartCostsTheWholeAsMuch() {
    AtomicInteger changed = new AtomicInteger();
    Enumeration.forEachProblem(
        640,
        8,
        (problem, random) ->
            Enumeration.validPacking(problem, random)
                .ifPresent(
                    packing -> {
                      Part.Builder builder = new Part.Builder(problem);
                      Packing.Builder outside = new Packing.Builder();
                      for (int m = 0; m < packing.machines(); m++) {
                        int[] jobs = packing.jobs(m);
                        int moving = 1 + random.nextInt(jobs.length);
                        if (m % 3 == 2) {
                          outside.add(packing.kind(m), jobs);
                        } else if (moving == jobs.length) {
                          builder.add(packing.kind(m), jobs);
                        } else {
                          builder.add(
                              packing.kind(m),
                              Arrays.copyOf(jobs, moving),
                              Arrays.copyOfRange(jobs, moving, jobs.length),
                              false);
                        }
                      }
                      Arrays.stream(packing.skipped()).forEach(builder::skip);
                      Packing rest = outside.build();
                      Ledger ledger = Ledger.of(problem);
                      problem.cost(rest, ledger);
                      Part part = builder.build(ledger);
                      Enumeration.validPacking(part.problem(), random)
                          .ifPresent(
                              other -> {
                                Packing.Builder whole = new Packing.Builder();
                                whole.addAll(rest, t -> t, k -> k);
                                part.lift(other, whole);
                                Enumeration.assertWhole(problem, whole.build());
                                long change =
                                    part.problem().cost(other) - part.problem().cost(part.start());
                                assertEquals(
                                    problem.cost(packing) + change, problem.cost(whole.build()));
                                changed.addAndGet(change == 0 ? 0 : 1);
                              });
                    }));
    assertTrue(changed.get() > 30, changed + " changed");
  }
}
