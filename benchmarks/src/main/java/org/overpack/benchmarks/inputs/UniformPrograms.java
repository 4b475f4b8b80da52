package org.overpack.benchmarks.inputs;

import java.util.Random;
import org.overpack.spi.Brick;
import org.overpack.spi.NFoldProgram;
import org.overpack.spi.SparseColumn;

/** Feasible n-fold programs whose bricks share their matrices and differ in costs and sums. */
public final class UniformPrograms {
  private static final long[][] GLOBAL = {{1, 3}, {3, 0}, {2, 2}, {0, 1}, {3, 2}};
  private static final long[] LOCAL = {1, -1, 1, 1, -1};
  private static final int UPPER = 20;

  private UniformPrograms() {}

  /** The program of this many bricks and this seed. */
  public static NFoldProgram generate(int size, long seed) {
    Random random = new Random(seed);
    long[] rhs = new long[2];
    Brick[] bricks = new Brick[size];
    for (int b = 0; b < size; b++) {
      long localRhs = 0;
      for (int j = 0; j < LOCAL.length; j++) {
        long value = random.nextInt(UPPER + 1);
        localRhs += LOCAL[j] * value;
        rhs[0] += GLOBAL[j][0] * value;
        rhs[1] += GLOBAL[j][1] * value;
      }
      Brick.Builder brick = Brick.builder(localRhs);
      for (int j = 0; j < LOCAL.length; j++) {
        long cost = random.nextLong(-50, 51);
        brick.addVariable(
            0, UPPER, cost, SparseColumn.dense(GLOBAL[j]), SparseColumn.dense(LOCAL[j]));
      }
      bricks[b] = brick.build();
    }
    NFoldProgram.Builder program = NFoldProgram.builder(rhs);
    for (Brick brick : bricks) {
      program.addBrick(brick);
    }
    return program.build();
  }
}
