package org.overpack.engine.problem;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.overpack.engine.oracle.Enumeration;

/** The contract of the terms, on which every search rests. */
class LoadTest {
  private static long cost(Problem problem, int kind, int[] jobs) {
    Load load = problem.loaded(kind, jobs, Ledger.of(problem));
    return load == null ? Problem.INFINITE : load.cost();
  }

  @Test
  void takingAJobOffNeverBreaksATermNorCostsMore() {
    Enumeration.forEachProblem(
        320,
        6,
        (problem, random) -> {
          int[] jobs = Enumeration.jobs(problem);
          for (int t = Packing.SKIPPED; t < problem.kindCount(); t++) {
            int kind = t;
            long[] costs =
                IntStream.range(0, 1 << jobs.length)
                    .mapToLong(set -> cost(problem, kind, Enumeration.members(jobs, set)))
                    .toArray();
            for (int set = 0; set < costs.length; set++) {
              for (int j = 0; j < jobs.length; j++) {
                assertTrue(costs[set & ~(1 << j)] <= costs[set]);
              }
            }
          }
        });
  }

  @Test
  void aLoadForgetsTheOrderInWhichJobsCameAndWent() {
    Enumeration.forEachProblem(
        320,
        9,
        (problem, random) -> {
          int kind = random.nextInt(-1, problem.kindCount());
          Ledger ledger = Ledger.of(problem);
          Load load = new Load(problem, kind, ledger);
          List<Integer> waiting = new ArrayList<>(Ints.asList(Enumeration.jobs(problem)));
          for (int step = 0; step < 40; step++) {
            Collections.shuffle(waiting, random);
            if (load.count() > 0 && (waiting.isEmpty() || random.nextInt(3) == 0)) {
              waiting.add(load.job(random.nextInt(load.count())));
              load.remove(waiting.get(waiting.size() - 1));
            } else {
              int[] more = Ints.concat(new int[] {waiting.get(0)}, load.jobs());
              assertEquals(
                  problem.loaded(kind, more, Ledger.of(problem)) != null,
                  load.admits(waiting.get(0)));
              assertEquals(cost(problem, kind, more), load.costWith(waiting.get(0)));
              if (load.admits(waiting.get(0))) {
                load.add(waiting.remove(0));
              }
            }
            assertEquals(cost(problem, kind, load.jobs()), load.cost());
            for (int b = 0; b < problem.budgets().size(); b++) {
              assertEquals(
                  load.count() == 0 ? 0 : load.budgets().of(b, 0),
                  problem.budgets().get(b).limit() - ledger.left(b));
            }
          }
        });
  }

  @Test
  void gluedJobsCostWhatTheirPartsCostTogether() {
    Enumeration.forEachProblem(
        320,
        6,
        (problem, random) -> {
          int[] parts =
              Enumeration.members(
                  Enumeration.jobs(problem), 1 + random.nextInt((1 << problem.jobs()) - 1));
          Problem glued = problem.withNewJob(problem.glued(parts), parts);
          for (int t = Packing.SKIPPED; t < problem.kindCount(); t++) {
            // Only jobs that are on one machine are glued, so a conflict among the parts does not
            // arise.
            if (cost(problem, t, parts) < Problem.INFINITE || !problem.traits().conflicts()) {
              assertEquals(cost(problem, t, parts), cost(glued, t, new int[] {problem.classes()}));
            }
          }
        });
  }

  @Test
  void aTallyAgreesWithAMap() {
    Random random = new Random(1);
    Tally tally = new Tally();
    Map<Integer, Long> expected = new HashMap<>();
    for (int step = 0; step < 20_000; step++) {
      int index = random.nextInt(1 + step / 50) * 1000;
      long change = random.nextBoolean() ? -expected.getOrDefault(index, 0L) : 3;
      assertEquals(expected.merge(index, change, Long::sum), tally.add(index, change));
      assertEquals(expected.getOrDefault(index + 1000, 0L), tally.of(index + 1000));
    }
  }
}
