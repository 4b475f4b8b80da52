package org.overpack.backend.scip;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.overpack.spi.Brick;
import org.overpack.spi.NFoldBackend;
import org.overpack.spi.NFoldLimits;
import org.overpack.spi.NFoldProgram;
import org.overpack.spi.NFoldSolution;
import org.overpack.spi.NFoldStatus;
import org.overpack.spi.SparseColumn;
import org.overpack.testkit.NFoldBackendContract;

/** The contract, on whichever binding the process has. */
abstract class ScipContract extends NFoldBackendContract {
  abstract String binding();

  @Override
  protected NFoldBackend backend() {
    return new ScipBackend();
  }

  @Test
  void namesItsBinding() {
    String version = backend().version();
    assertTrue(version.matches("SCIP .+ through " + binding()), version);
  }

  /** Such a program gets parameters of its own, which the binding must be able to set. */
  @Test
  void solvesAProgramWithManyColumnsForEachRow() {
    Brick.Builder brick = Brick.builder(2);
    for (int size = 1; size <= 40; size++) {
      brick.addVariable(0, 2, size * size, SparseColumn.dense(size), SparseColumn.dense(1));
    }
    NFoldProgram program = NFoldProgram.builder(41).addBrick(brick.build()).build();
    NFoldSolution answer = backend().solve(program, NFoldLimits.within(Duration.ofSeconds(30)));
    assertEquals(NFoldStatus.OPTIMAL, answer.status());
    assertEquals(20 * 20 + 21 * 21, program.objective(answer.point().orElseThrow()).intValue());
  }
}
