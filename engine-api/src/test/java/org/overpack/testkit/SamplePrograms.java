package org.overpack.testkit;

import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.overpack.spi.Brick;
import org.overpack.spi.NFoldProgram;
import org.overpack.spi.SparseColumn;

/** Seeded programs for the contract. */
final class SamplePrograms {
  private static final SparseColumn NONE = SparseColumn.dense();
  private static final int MAX_POINTS = 3_000;

  private SamplePrograms() {}

  /**
   * A program small enough for brute force. It is built around a feasible point, and then one in
   * four has a right-hand side moved by 1. Each number is a small multiple of its scale, plus a
   * little if the scale is above 1, so that large numbers nearly tie.
   */
  static NFoldProgram tiny(long seed, long coefficientScale, long costScale) {
    SplittableRandom random = new SplittableRandom(seed);
    long[] rhs = new long[random.nextInt(3)];
    Brick[] bricks = new Brick[random.nextInt(1, 4)];
    long points = 1;
    for (int b = 0; b < bricks.length; b++) {
      long[] localRhs = new long[random.nextInt(5) / 2];
      long[][] variables = new long[random.nextInt(1, 5)][];
      long[][] global = new long[variables.length][];
      long[][] local = new long[variables.length][];
      for (int j = 0; j < variables.length; j++) {
        long lower = random.nextInt(-2, 2);
        long range = points * 4 > MAX_POINTS ? 0 : random.nextInt(4);
        points *= range + 1;
        variables[j] = new long[] {lower, lower + range, number(random, 9, costScale)};
        long value = lower + random.nextLong(range + 1);
        global[j] = column(random, rhs, value, coefficientScale);
        local[j] = column(random, localRhs, value, coefficientScale);
      }
      Brick.Builder brick = Brick.builder(localRhs);
      for (int j = 0; j < variables.length; j++) {
        long[] v = variables[j];
        brick.addVariable(
            v[0], v[1], v[2], SparseColumn.dense(global[j]), SparseColumn.dense(local[j]));
      }
      bricks[b] = brick.build();
    }
    if (rhs.length > 0 && random.nextInt(4) == 0) {
      rhs[0]++;
    }
    return of(rhs, bricks);
  }

  /** Three machines choose among configurations of four jobs, as in the engine's own programs. */
  static NFoldProgram configurations(long seed, long costScale) {
    SplittableRandom random = new SplittableRandom(seed);
    long[] rhs = new long[4];
    Brick[] bricks = new Brick[2];
    for (int b = 0; b < bricks.length; b++) {
      int count = b + 1;
      Brick.Builder brick = Brick.builder(count);
      for (int j = 0; j < 4; j++) {
        long[] jobs = random.longs(rhs.length, 0, 2).toArray();
        for (int row = 0; j < count && row < rhs.length; row++) {
          rhs[row] += jobs[row];
        }
        long cost = 10 * costScale + random.nextInt(10);
        brick.addVariable(0, count, cost, SparseColumn.dense(jobs), SparseColumn.dense(1));
      }
      bricks[b] = brick.build();
    }
    return of(rhs, bricks);
  }

  /**
   * A market split, which takes branch and bound far longer than any test waits. Each row's miss
   * costs 1 a unit, and a hidden point misses by nothing, so the optimum is 0.
   */
  static NFoldProgram marketSplit() {
    SplittableRandom random = new SplittableRandom(1);
    int rows = 7;
    long[] rhs = new long[rows];
    Brick[] bricks = new Brick[10 * rows];
    for (int b = 0; b < bricks.length - rows; b++) {
      long[] shares = random.longs(rows, 0, 100).toArray();
      long chosen = random.nextInt(2);
      for (int row = 0; row < rows; row++) {
        rhs[row] += chosen * shares[row];
      }
      bricks[b] = Brick.builder().addVariable(0, 1, 0, SparseColumn.dense(shares), NONE).build();
    }
    for (int row = 0; row < rows; row++) {
      Brick.Builder miss = Brick.builder();
      for (long sign : new long[] {1, -1}) {
        miss.addVariable(0, 5_000, 1, SparseColumn.of(new int[] {row}, new long[] {sign}), NONE);
      }
      bricks[bricks.length - rows + row] = miss.build();
    }
    return of(rhs, bricks);
  }

  static NFoldProgram of(long[] rhs, Brick... bricks) {
    NFoldProgram.Builder program = NFoldProgram.builder(rhs);
    for (Brick brick : bricks) {
      program.addBrick(brick);
    }
    return program.build();
  }

  private static long[] column(SplittableRandom random, long[] rhs, long value, long scale) {
    long[] column = LongStream.of(rhs).map(row -> number(random, 2, scale)).toArray();
    for (int row = 0; row < rhs.length; row++) {
      rhs[row] += column[row] * value;
    }
    return column;
  }

  private static long number(SplittableRandom random, int most, long scale) {
    return random.nextInt(-most, most + 1) * scale + (scale > 1 ? random.nextInt(-1, 2) : 0);
  }
}
