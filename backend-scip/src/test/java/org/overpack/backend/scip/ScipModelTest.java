package org.overpack.backend.scip;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.Optional;
import org.junit.jupiter.api.Test;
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
