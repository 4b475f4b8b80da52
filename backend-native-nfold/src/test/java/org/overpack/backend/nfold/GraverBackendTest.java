package org.overpack.backend.nfold;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.overpack.spi.Brick;
import org.overpack.spi.NFoldBackend;
import org.overpack.spi.NFoldLimits;
import org.overpack.spi.NFoldProgram;
import org.overpack.spi.NFoldSolution;
import org.overpack.spi.NFoldStatus;
import org.overpack.spi.SparseColumn;

class GraverBackendTest {
  private final NFoldBackend backend = new GraverBackend();

  @Test
  void isFoundAsAService() {
    NFoldBackend found = ServiceLoader.load(NFoldBackend.class).findFirst().orElseThrow();
    assertEquals("nfold", found.name());
    assertEquals(200, found.priority());
  }

  @Test
  void agreesWithEnumeration() {
    int infeasible = 0;
    for (int seed = 0; seed < 2000; seed++) {
      infeasible += assertProved(Programs.small(seed), "small " + seed) ? 0 : 1;
    }
    assertTrue(infeasible > 200 && infeasible < 1000, infeasible + " were infeasible");
    for (int seed = 0; seed < 4; seed++) {
      assertProved(Programs.uniform(seed, 5, 3).program(), "uniform " + seed);
      assertProved(Programs.mixed(seed, 3, 2).program(), "mixed " + seed);
    }
  }

  @Test
  void provesManyBricksAndWideBounds() {
    for (Programs.Planted planted :
        List.of(
            Programs.uniform(1, 10_000, 20),
            Programs.uniform(2, 100, 1_000_000),
            Programs.uniform(38, 10, 1_000_000),
            Programs.mixed(3, 300, 3))) {
      NFoldSolution answer = backend.solve(planted.program(), ample());
      assertEquals(NFoldStatus.OPTIMAL, answer.status());
      assertEquals(Optional.empty(), planted.program().violation(answer.point().orElseThrow()));
    }
  }

  @Test
  void provesInfeasibilityByParityWhateverTheBounds() {
    Brick even =
        Brick.builder(0)
            .addVariable(0, 1_000_000_000, 1, SparseColumn.dense(3), SparseColumn.dense(1))
            .addVariable(0, 1_000_000_000, 1, SparseColumn.dense(1), SparseColumn.dense(-1))
            .addVariable(0, 1_000_000_000, 1, SparseColumn.dense(-6), SparseColumn.dense(0))
            .build();
    NFoldProgram program = NFoldProgram.builder(1001).addBrick(even).addBrick(even).build();
    assertEquals(NFoldStatus.INFEASIBLE, backend.solve(program, ample()).status());
  }

  @Test
  void reachesTheGapOnConfigurationProgramsWithoutHints() {
    for (Programs.Planted planted :
        List.of(
            Programs.configurations(1, 20, 3, 100, 5),
            Programs.configurations(2, 40, 20, 100, 1),
            Programs.configurations(3, 60, 2, 500, 100_000))) {
      NFoldProgram program = planted.program();
      NFoldSolution answer = backend.solve(program, ample().withGap(0.01));
      long[][] point = answer.point().orElseThrow();
      assertEquals(Optional.empty(), program.violation(point));
      BigInteger bound = answer.bound().orElse(program.objective(point));
      assertTrue(program.objective(point).doubleValue() <= 1.01 * bound.doubleValue());
      assertTrue(bound.compareTo(program.objective(planted.point())) <= 0);
    }
  }

  @Test
  void returnsTheStartWhenThePricesProveTheGap() {
    Brick brick =
        Brick.builder()
            .addVariable(0, 10, 100, SparseColumn.dense(1), SparseColumn.dense())
            .addVariable(0, 10, 101, SparseColumn.dense(1), SparseColumn.dense())
            .build();
    long[][] start = {{5, 5}};
    NFoldSolution answer =
        backend.solve(
            NFoldProgram.builder(10).addBrick(brick).build(),
            ample().withGap(0.01).withStart(start).withPrices(new double[] {100}));
    assertEquals(NFoldStatus.FEASIBLE, answer.status());
    assertArrayEquals(start, answer.point().orElseThrow());
    assertEquals(Optional.of(BigInteger.valueOf(1000)), answer.bound());
  }

  @Test
  void ignoresUnusablePrices() {
    NFoldProgram program = Programs.mixed(1, 2, 2).program();
    for (double[] prices : new double[][] {{Double.NaN, 1}, {1e300, -1e300}, {1e14, 1e-300}, {1}}) {
      NFoldSolution answer = backend.solve(program, ample().withPrices(prices));
      assertEquals(NFoldStatus.OPTIMAL, answer.status());
      assertEquals(BrickEnumeration.optimum(program), answer.point().map(program::objective));
    }
  }

  @Test
  void endsAtTheSamePlaceUnderANodeLimit() {
    NFoldProgram program = Programs.configurations(5, 40, 20, 100, 1).program();
    NFoldSolution first = backend.solve(program, ample().withNodeLimit(20));
    NFoldSolution second = backend.solve(program, ample().withNodeLimit(20));
    assertEquals(NFoldStatus.FEASIBLE, first.status());
    assertArrayEquals(first.point().orElseThrow(), second.point().orElseThrow());
    assertEquals(first.bound(), second.bound());
  }

  @Test
  void claimsNothingFalseWhereverItIsCancelled() {
    int cut = 0;
    for (int seed = 0; seed < 10; seed++) {
      NFoldProgram program = Programs.mixed(seed, 20, 3).program();
      BigInteger optimum = program.objective(backend.solve(program, ample()).point().orElseThrow());
      NFoldSolution answer = NFoldSolution.unknown();
      for (int polls = 0; answer.status() != NFoldStatus.OPTIMAL; polls += 1 + polls / 4, cut++) {
        AtomicInteger left = new AtomicInteger(polls);
        answer = backend.solve(program, ample().withCancellation(() -> left.decrementAndGet() < 0));
        assertNotEquals(NFoldStatus.INFEASIBLE, answer.status());
        assertTrue(answer.bound().orElse(optimum).compareTo(optimum) <= 0);
      }
      assertEquals(Optional.of(optimum), answer.point().map(program::objective));
    }
    assertTrue(cut >= 50, cut + " were cut short");
  }

  @Test
  void namesTheVariableThatItRefuses() {
    Brick brick =
        Brick.builder()
            .addVariable(0, 1, Long.MIN_VALUE, SparseColumn.dense(), SparseColumn.dense())
            .build();
    assertEquals(
        Optional.of("bricks[0]: variable 0 has a cost or coefficient beyond 2^50"),
        backend.refusalReason(NFoldProgram.builder().addBrick(brick).build()));
  }

  /** Returns whether the program is feasible. */
  private boolean assertProved(NFoldProgram program, String label) {
    Optional<BigInteger> optimum = BrickEnumeration.optimum(program);
    NFoldSolution answer = backend.solve(program, ample());
    assertEquals(
        optimum.isPresent() ? NFoldStatus.OPTIMAL : NFoldStatus.INFEASIBLE, answer.status(), label);
    assertEquals(optimum, answer.point().map(program::objective), label);
    assertEquals(Optional.empty(), answer.point().flatMap(program::violation), label);
    return optimum.isPresent();
  }

  private static NFoldLimits ample() {
    return NFoldLimits.within(Duration.ofMinutes(1));
  }
}
