package org.overpack.engine.commonsmath;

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

class CommonsMathBackendTest extends NFoldBackendContract {
  @Override
  protected NFoldBackend backend() {
    return new CommonsMathBackend();
  }

  /** The best column is far from the cheapest, and one node leaves no room for a poor LP. */
  @Test
  void solvesAnLpWithMoreColumnsThanOneTableauGets() {
    Brick.Builder brick = Brick.builder(2);
    for (long size = 1; size <= 7000; size++) {
      brick.addVariable(0, 2, size, SparseColumn.dense(size), SparseColumn.dense(1));
    }
    brick.addVariable(0, 2, 3900, SparseColumn.dense(4000), SparseColumn.dense(1));
    NFoldProgram program = NFoldProgram.builder(8000).addBrick(brick.build()).build();
    NFoldSolution answer =
        backend().solve(program, NFoldLimits.within(Duration.ofSeconds(30)).withNodeLimit(1));
    assertEquals(NFoldStatus.OPTIMAL, answer.status());
    assertEquals(7800, program.objective(answer.point().orElseThrow()).intValue());
  }

  @Test
  void statesItsSizeLimit() {
    NFoldProgram tall = NFoldProgram.builder(new long[30_000]).build();
    assertTrue(backend().refusalReason(tall).orElseThrow().endsWith("the limit is 4000000"));
  }
}
