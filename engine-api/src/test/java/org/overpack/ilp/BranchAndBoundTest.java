package org.overpack.ilp;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.time.Duration;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.overpack.spi.Brick;
import org.overpack.spi.NFoldBackend;
import org.overpack.spi.NFoldLimits;
import org.overpack.spi.NFoldProgram;
import org.overpack.spi.NFoldSolution;
import org.overpack.spi.NFoldStatus;
import org.overpack.spi.SparseColumn;
import org.overpack.testkit.NFoldBackendContract;

/** The search keeps the whole contract over an LP solver that fails or answers at random. */
class BranchAndBoundTest extends NFoldBackendContract {
  @Override
  protected NFoldBackend backend() {
    return new NFoldBackend() {
      @Override
      public String name() {
        return "nonsense";
      }

      @Override
      public int priority() {
        return 0;
      }

      @Override
      public String version() {
        return "1";
      }

      @Override
      public Optional<String> refusalReason(NFoldProgram program) {
        return new FlatProgram(program).overflowReason();
      }

      @Override
      public NFoldSolution solve(NFoldProgram program, NFoldLimits limits) {
        return BranchAndBound.solve(new FlatProgram(program), limits, BranchAndBoundTest::nonsense);
      }
    };
  }

  @Test
  void startsNoLpOnceItIsToldToStop() {
    AtomicInteger started = new AtomicInteger();
    Brick coins =
        Brick.builder()
            .addVariable(0, 99, 4, SparseColumn.dense(3), SparseColumn.dense())
            .addVariable(0, 99, 5, SparseColumn.dense(5), SparseColumn.dense())
            .build();
    NFoldSolution answer =
        BranchAndBound.solve(
            new FlatProgram(NFoldProgram.builder(190).addBrick(coins).build()),
            NFoldLimits.within(Duration.ofHours(1)).withCancellation(() -> started.get() > 0),
            lp ->
                box -> {
                  started.incrementAndGet();
                  return Optional.empty();
                });
    assertEquals(1, started.get());
    assertEquals(NFoldStatus.UNKNOWN, answer.status());
  }

  private static ElasticLp.Solver nonsense(ElasticLp lp) {
    SplittableRandom random = new SplittableRandom(1);
    return box -> {
      double scale = Math.pow(10, random.nextInt(-2, 7));
      double[] values = random.doubles(lp.program().width(), -3, 4).toArray();
      double[] prices = random.doubles(lp.program().height(), -scale, scale).toArray();
      if (random.nextInt(8) == 0) {
        prices[0] = Double.NaN;
      }
      return random.nextInt(4) == 0
          ? Optional.empty()
          : Optional.of(new ElasticLp.Optimum(values, prices));
    };
  }
}
