package org.overpack.backend.scip;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.overpack.backend.nfold.GraverBackend;
import org.overpack.spi.Brick;
import org.overpack.spi.NFoldLimits;
import org.overpack.spi.NFoldProgram;
import org.overpack.spi.NFoldSolution;
import org.overpack.spi.NFoldStatus;
import org.overpack.spi.SparseColumn;

class ScipModelTest {
  private final ScipBackend backend = new ScipBackend();
  private final NFoldLimits limits = NFoldLimits.within(Duration.ofSeconds(30));

  @Test
  void refusesCoefficientsThatItCannotTellApart() {
    assertEquals(Optional.empty(), backend.refusalReason(choice(1_000, 1)));
    assertTrue(backend.refusalReason(choice(20_000_000, 1)).orElseThrow().contains("20000001"));
  }

  @Test
  void givesABoundButNoProofForCostsThatItCannotTellApart() {
    assertEquals(NFoldStatus.OPTIMAL, backend.solve(choice(1, 1_000_000), limits).status());
    NFoldSolution answer = backend.solve(choice(1, 10_000_000_000L), limits);
    assertEquals(NFoldStatus.FEASIBLE, answer.status());
    long bound = answer.bound().orElseThrow().longValueExact();
    assertTrue(bound > 9_999_000_000L && bound < 10_000_000_000L, "bound " + bound);
  }

  @Test
  void doesNotTakeAHugeObjectiveForInfeasibility() {
    Brick.Builder brick = Brick.builder();
    for (long cost : new long[] {526_005_797_438L, -336_165_782_353L, -271_511_771_200L}) {
      SparseColumn none = SparseColumn.dense();
      brick.addVariable(-1_000_000_000_002L, -999_999_999_998L, cost, none, none);
    }
    NFoldProgram program = NFoldProgram.builder().addBrick(brick.build()).build();
    assertNotEquals(NFoldStatus.INFEASIBLE, backend.solve(program, limits).status());
  }

  /** The three exact backends agree on this optimum, which Gomory cuts remove. */
  @Test
  void keepsItsBoundBelowTheOptimumWithValuesNearAMillion() {
    NFoldProgram program = largeValues(28 * 7919 + "wide".hashCode());
    NFoldSolution answer = backend.solve(program, limits.withNodeLimit(2000));
    long bound =
        answer.bound().orElseGet(() -> program.objective(answer.point().orElseThrow())).longValue();
    assertTrue(bound <= -319_000_323 && bound > -319_001_000, "bound " + bound);
  }

  /** The exact backend nfold is the oracle, on the seeds where SCIP closes its gap. */
  @Test
  void provesOptimaWithValuesNearAMillion() {
    int proved = 0;
    for (long seed = 0; seed < 12; seed++) {
      NFoldProgram program = largeValues(seed);
      NFoldSolution answer = backend.solve(program, limits.withNodeLimit(500));
      if (answer.status() == NFoldStatus.OPTIMAL) {
        proved++;
        NFoldSolution exact = new GraverBackend().solve(program, limits);
        assertEquals(NFoldStatus.OPTIMAL, exact.status());
        assertEquals(
            program.objective(exact.point().orElseThrow()),
            program.objective(answer.point().orElseThrow()),
            "seed " + seed);
      }
    }
    assertTrue(proved >= 6, proved + " proved");
  }

  /** Ten bricks with the same matrices, around a random point. */
  private static NFoldProgram largeValues(long seed) {
    Random random = new Random(seed);
    random.nextLong();
    long[][] global = new long[5][];
    Arrays.setAll(global, j -> new long[] {random.nextLong(0, 4), random.nextLong(0, 4)});
    long[] local = new long[5];
    Arrays.setAll(local, j -> random.nextLong(-1, 3));
    long[] rhs = new long[2];
    Brick[] bricks = new Brick[10];
    for (int b = 0; b < bricks.length; b++) {
      long localRhs = 0;
      for (int j = 0; j < local.length; j++) {
        long value = random.nextLong(0, 1_000_001);
        rhs[0] += global[j][0] * value;
        rhs[1] += global[j][1] * value;
        localRhs += local[j] * value;
      }
      Brick.Builder brick = Brick.builder(localRhs);
      for (int j = 0; j < local.length; j++) {
        long cost = random.nextLong(-50, 51);
        brick.addVariable(
            0, 1_000_000, cost, SparseColumn.dense(global[j]), SparseColumn.dense(local[j]));
      }
      bricks[b] = brick.build();
    }
    NFoldProgram.Builder program = NFoldProgram.builder(rhs);
    Arrays.stream(bricks).forEach(program::addBrick);
    return program.build();
  }

  /** One of two variables that cost nearly the same, with a slack for the larger coefficient. */
  private static NFoldProgram choice(long coefficient, long cost) {
    SparseColumn one = SparseColumn.dense(1);
    return NFoldProgram.builder(coefficient + 1)
        .addBrick(
            Brick.builder(1)
                .addVariable(0, 1, cost, SparseColumn.dense(coefficient), one)
                .addVariable(0, 1, cost + 1, SparseColumn.dense(coefficient + 1), one)
                .addVariable(0, 1, 0, one, SparseColumn.dense())
                .build())
        .build();
  }
}
