package org.overpack.spi;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.overpack.api.InvalidInputException;

class NFoldTypesTest {
  private static final SparseColumn ONE = SparseColumn.dense(1);

  private final NFoldProgram program =
      NFoldProgram.builder(4)
          .addBrick(
              Brick.builder(2)
                  .addVariable(0, 2, Long.MAX_VALUE, SparseColumn.dense(2), ONE)
                  .addVariable(0, 2, 1, SparseColumn.dense(Long.MIN_VALUE), ONE)
                  .build())
          .build();

  @Test
  void aColumnDropsZerosAndRefusesUnsortedRows() {
    assertEquals(SparseColumn.of(new int[] {1}, new long[] {5}), SparseColumn.dense(0, 5, 0));
    assertThrows(
        IllegalArgumentException.class, () -> SparseColumn.of(new int[] {1, 1}, new long[2]));
  }

  @Test
  void pointsArePricedAndCheckedWithoutOverflow() {
    assertEquals(
        BigInteger.valueOf(Long.MAX_VALUE).shiftLeft(1), program.objective(new long[][] {{2, 0}}));
    assertEquals(Optional.empty(), program.violation(new long[][] {{2, 0}}));
    assertEquals("global row 0 sums to -18446744073709551616, not 4", violation(0, 2));
    assertEquals("bricks[0]: local row 0 sums to 1, not 2", violation(1, 0));
    assertEquals("bricks[0]: variable 0 is 3, outside 0..2", violation(3, -1));
    assertEquals("bricks[0]: the point has 1 values, not 2", violation(2));
  }

  @Test
  void aMalformedBrickIsNamed() {
    for (Brick.Builder brick :
        new Brick.Builder[] {
          Brick.builder(1).addVariable(2, 1, 0, ONE, ONE),
          Brick.builder(1).addVariable(0, 1, 0, SparseColumn.dense(0, 1), ONE),
          Brick.builder().addVariable(0, 1, 0, ONE, ONE)
        }) {
      NFoldProgram.Builder builder = NFoldProgram.builder(1).addBrick(Brick.builder().build());
      Exception e =
          assertThrows(InvalidInputException.class, () -> builder.addBrick(brick.build()));
      assertTrue(e.getMessage().contains("bricks[1]"), e.getMessage());
    }
  }

  @Test
  void limitsStopOnTheDeadlineOrOnCancellation() {
    NFoldLimits endless = NFoldLimits.within(ChronoUnit.FOREVER.getDuration());
    assertTrue(endless.withCancellation(() -> true).withGap(0.1).shouldStop());
    assertFalse(endless.shouldStop());
    assertTrue(NFoldLimits.within(Duration.ZERO).shouldStop());
    assertThrows(InvalidInputException.class, () -> endless.withGap(Double.NaN));
    assertThrows(InvalidInputException.class, () -> endless.withNodeLimit(0));
  }

  @Test
  void pointsAreCopiedInAndOut() {
    long[][] point = {{2, 0}};
    NFoldSolution solution = NFoldSolution.feasible(point);
    NFoldLimits limits = NFoldLimits.within(Duration.ZERO).withStart(point);
    point[0][0] = 9;
    solution.point().orElseThrow()[0][1] = 9;
    assertArrayEquals(new long[][] {{2, 0}}, solution.point().orElseThrow());
    assertArrayEquals(new long[][] {{2, 0}}, limits.start().orElseThrow());
  }

  private String violation(long... values) {
    return program.violation(new long[][] {values}).orElseThrow();
  }
}
