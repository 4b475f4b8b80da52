package org.overpack.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.overpack.spi.Brick;
import org.overpack.spi.NFoldBackend;
import org.overpack.spi.NFoldLimits;
import org.overpack.spi.NFoldProgram;
import org.overpack.spi.NFoldSolution;
import org.overpack.spi.NFoldStatus;
import org.overpack.spi.SparseColumn;

/**
 * What the engine expects of every backend. Extend it in a JUnit 5 test:
 *
 * <pre>{@code
 * class MyBackendTest extends NFoldBackendContract {
 *   protected NFoldBackend backend() {
 *     return new MyBackend();
 *   }
 * }
 * }</pre>
 *
 * <p>A backend must solve tiny programs with small numbers to a proof. It may refuse the others, or
 * claim less about them, but nothing that it claims may be false.
 */
public abstract class NFoldBackendContract {
  private static final Duration AMPLE = Duration.ofSeconds(30);
  private static final Duration SOON = Duration.ofMillis(300);
  private static final Duration PATIENCE = Duration.ofSeconds(5);
  private static final SparseColumn NONE = SparseColumn.dense();

  /** The backend under test. It may be a new one for each call. */
  protected abstract NFoldBackend backend();

  @Test
  void describesItself() {
    NFoldBackend backend = backend();
    assertTrue(backend.name().matches("[a-z][a-z0-9-]*"), backend.name());
    assertEquals(Optional.empty(), backend.unavailableReason());
    backend.load();
    backend.load();
    assertFalse(backend.version().isBlank());
  }

  @Test
  void findsTheOnlyOptimum() {
    Brick choice =
        Brick.builder(1)
            .addVariable(0, 1, 4, SparseColumn.dense(1), SparseColumn.dense(1))
            .addVariable(0, 1, 5, SparseColumn.dense(2), SparseColumn.dense(1))
            .build();
    NFoldProgram program = SamplePrograms.of(new long[] {3}, choice, single(0, 3, 3, 1));
    assertArrayEquals(
        new long[][] {{0, 1}, {1}}, assertProved(program, ample(), "").point().orElseThrow());
  }

  @Test
  void provesInfeasibilityWithAndWithoutAFractionalPoint() {
    assertProved(SamplePrograms.of(new long[] {9}, single(0, 3, 1, 2)), ample(), "out of reach");
    assertProved(
        SamplePrograms.of(new long[] {7}, single(0, 5, 1, 3), single(0, 5, 1, 5)),
        ample(),
        "3x + 5y = 7");
  }

  @Test
  void takesNegativeBounds() {
    assertProved(
        SamplePrograms.of(new long[] {-7}, single(-9, -1, 2, 1), single(-4, 4, -3, -2)),
        ample(),
        "");
  }

  @Test
  void takesEmptyBricksAndEmptyPrograms() {
    Brick empty = Brick.builder().build();
    Brick some = single(0, 3, 1, 1);
    assertProved(SamplePrograms.of(new long[0]), ample(), "nothing");
    assertProved(SamplePrograms.of(new long[] {0}, empty), ample(), "0 = 0");
    assertProved(SamplePrograms.of(new long[] {1}), ample(), "0 = 1");
    assertProved(SamplePrograms.of(new long[] {2, 0}, empty, some, empty), ample(), "an empty row");
    assertProved(
        SamplePrograms.of(new long[] {2}, some, Brick.builder(1).build()), ample(), "local 0 = 1");
  }

  @Test
  void agreesWithBruteForce() {
    int infeasible = 0;
    for (int seed = 0; seed < 200; seed++) {
      NFoldSolution answer = assertProved(SamplePrograms.tiny(seed, 1, 1), ample(), "seed " + seed);
      infeasible += answer.status() == NFoldStatus.INFEASIBLE ? 1 : 0;
    }
    assertTrue(infeasible >= 10 && infeasible <= 100, infeasible + " were infeasible");
    for (int seed = 0; seed < 30; seed++) {
      assertProved(SamplePrograms.configurations(seed, 1), ample(), "configurations " + seed);
    }
  }

  @Test
  void refusesLargeNumbersOrTellsTheTruth() {
    for (long scale = 1_000; scale <= 1_000_000_000_000_000L; scale *= 1_000) {
      for (int seed = 0; seed < 10; seed++) {
        for (NFoldProgram program :
            List.of(
                SamplePrograms.tiny(seed, scale, 1),
                SamplePrograms.tiny(seed, 1, scale),
                SamplePrograms.tiny(seed, scale, scale),
                SamplePrograms.configurations(seed, scale))) {
          assertRefusedOrTruthful(program, "scale " + scale + ", seed " + seed);
        }
      }
    }
  }

  @Test
  void doesNotOverflow() {
    long most = Long.MAX_VALUE;
    assertRefusedOrTruthful(
        SamplePrograms.of(new long[] {5}, single(0, 3, most, 1), single(0, 3, most - 1, 1)),
        "costs");
    assertRefusedOrTruthful(
        SamplePrograms.of(new long[] {-2}, single(0, 2, 1, most), single(0, 2, 1, Long.MIN_VALUE)),
        "coefficients");
    assertRefusedOrTruthful(
        SamplePrograms.of(
            new long[] {1}, single(most - 3, most - 1, 1, 1), single(most - 3, most - 1, 1, -1)),
        "bounds");
  }

  @Test
  void staysWithinTheGapAndCallsOnlyAnOptimumOptimal() {
    for (int seed = 0; seed < 40; seed++) {
      NFoldProgram program = SamplePrograms.configurations(seed, 1);
      long[][] start = EveryPoint.feasiblePoints(program).get(0);
      NFoldSolution answer = backend().solve(program, ample().withGap(0.25).withStart(start));
      assertTruthful(program, EveryPoint.optimum(program), answer, "seed " + seed);
      if (answer.status() != NFoldStatus.OPTIMAL) {
        double objective = program.objective(answer.point().orElseThrow()).doubleValue();
        assertTrue(objective <= 1.25 * answer.bound().orElseThrow().doubleValue(), "seed " + seed);
      }
    }
  }

  @Test
  void isNotMisledByHints() {
    for (int seed = 0; seed < 40; seed++) {
      NFoldProgram program = SamplePrograms.tiny(seed, 1, 1);
      long[][] start =
          program.bricks().stream().map(brick -> new long[brick.width()]).toArray(long[][]::new);
      if (seed % 2 == 0) {
        start = EveryPoint.feasiblePoints(program).stream().findFirst().orElse(new long[][] {{7}});
      }
      double[] prices = new Random(seed).doubles(program.globalRows(), -9, 9).toArray();
      assertProved(program, ample().withStart(start).withPrices(prices), "seed " + seed);
    }
  }

  @Test
  void claimsNothingFalseWhenCutShort() {
    for (int seed = 0; seed < 30; seed++) {
      NFoldProgram program = SamplePrograms.tiny(seed, 1, 1);
      Optional<BigInteger> optimum = EveryPoint.optimum(program);
      for (NFoldLimits limits :
          List.of(
              NFoldLimits.within(Duration.ZERO),
              NFoldLimits.within(Duration.ofMillis(1)),
              ample().withCancellation(() -> true),
              ample().withNodeLimit(1))) {
        assertTruthful(program, optimum, backend().solve(program, limits), "seed " + seed);
      }
    }
  }

  @Test
  void stopsAtTheDeadline() {
    assertStops(() -> NFoldLimits.within(SOON));
  }

  @Test
  void stopsWhenCancelled() {
    assertStops(() -> ample().withCancellation(NFoldLimits.within(SOON)::shouldStop));
  }

  @Test
  void givesConcurrentCallsTheAnswersOfLoneCalls() throws Exception {
    NFoldBackend backend = backend();
    ExecutorService threads = Executors.newFixedThreadPool(4);
    try {
      List<Future<NFoldSolution>> answers = new ArrayList<>();
      for (int seed = 0; seed < 40; seed++) {
        NFoldProgram program = SamplePrograms.configurations(seed, 1);
        answers.add(threads.submit(() -> backend.solve(program, ample())));
      }
      for (int seed = 0; seed < answers.size(); seed++) {
        long[][] point = answers.get(seed).get().point().orElseThrow();
        NFoldSolution alone = assertProved(SamplePrograms.configurations(seed, 1), ample(), "");
        assertArrayEquals(alone.point().orElseThrow(), point, "seed " + seed);
      }
    } finally {
      threads.shutdownNow();
    }
  }

  private void assertStops(Supplier<NFoldLimits> limits) {
    NFoldBackend backend = backend();
    backend.load();
    NFoldProgram program = SamplePrograms.marketSplit();
    assumeTrue(backend.refusalReason(program).isEmpty(), "it refuses the hard program");
    NFoldSolution answer =
        assertTimeoutPreemptively(PATIENCE, () -> backend.solve(program, limits.get()));
    assertTruthful(program, Optional.of(BigInteger.ZERO), answer, "market split");
  }

  private void assertRefusedOrTruthful(NFoldProgram program, String label) {
    NFoldBackend backend = backend();
    Optional<String> refusal = backend.refusalReason(program);
    if (refusal.isPresent()) {
      assertFalse(refusal.get().isBlank(), label);
    } else {
      NFoldSolution answer = backend.solve(program, NFoldLimits.within(SOON));
      assertTruthful(program, EveryPoint.optimum(program), answer, label);
    }
  }

  private NFoldSolution assertProved(NFoldProgram program, NFoldLimits limits, String label) {
    NFoldBackend backend = backend();
    assertEquals(Optional.empty(), backend.refusalReason(program), label);
    Optional<BigInteger> optimum = EveryPoint.optimum(program);
    NFoldSolution answer = backend.solve(program, limits);
    assertTruthful(program, optimum, answer, label);
    assertEquals(
        optimum.isPresent() ? NFoldStatus.OPTIMAL : NFoldStatus.INFEASIBLE, answer.status(), label);
    return answer;
  }

  private static void assertTruthful(
      NFoldProgram program, Optional<BigInteger> optimum, NFoldSolution answer, String label) {
    answer.point().ifPresent(x -> assertEquals(Optional.empty(), program.violation(x), label));
    if (optimum.isEmpty()) {
      return;
    }
    assertNotEquals(NFoldStatus.INFEASIBLE, answer.status(), label);
    if (answer.status() == NFoldStatus.OPTIMAL) {
      assertEquals(optimum, answer.point().map(program::objective), label);
    }
    BigInteger bound = answer.bound().orElse(optimum.get());
    assertTrue(
        bound.compareTo(optimum.get()) <= 0,
        label + ": the bound " + bound + " is above the optimum " + optimum.get());
  }

  private static Brick single(long lower, long upper, long cost, long coefficient) {
    return Brick.builder()
        .addVariable(lower, upper, cost, SparseColumn.dense(coefficient), NONE)
        .build();
  }

  private static NFoldLimits ample() {
    return NFoldLimits.within(AMPLE);
  }
}
