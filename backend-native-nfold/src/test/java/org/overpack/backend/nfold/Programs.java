package org.overpack.backend.nfold;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.overpack.backend.nfold.arithmetic.ExactSum;
import org.overpack.spi.Brick;
import org.overpack.spi.NFoldProgram;
import org.overpack.spi.SparseColumn;

/** Seeded programs of several shapes. */
final class Programs {
  private Programs() {}

  /** A feasible program, and the point from which its right-hand sides were computed. */
  record Planted(NFoldProgram program, long[][] point) {}

  /** Collects bricks around a point. */
  private static final class Planter {
    final Random random;
    final long[] rhs;
    final List<Brick> bricks = new ArrayList<>();
    final List<long[]> point = new ArrayList<>();

    Planter(Random random, int rows) {
      this.random = random;
      rhs = new long[rows];
    }

    void add(Brick brick, long[] values) {
      for (int j = 0; j < values.length; j++) {
        ExactSum.accumulate(rhs, brick.global(j), values[j]);
      }
      bricks.add(brick);
      point.add(values);
    }

    /** Adds a brick of these columns with random costs and a random point. */
    void add(long[][] global, long[][] local, long lower, long upper, long maxCost) {
      long[] values = random.longs(global.length, lower, upper + 1).toArray();
      long[] localRhs = new long[local.length == 0 ? 0 : local[0].length];
      for (int j = 0; j < values.length; j++) {
        ExactSum.accumulate(localRhs, SparseColumn.dense(local[j]), values[j]);
      }
      Brick.Builder brick = Brick.builder(localRhs);
      for (int j = 0; j < values.length; j++) {
        long cost = random.nextLong(-maxCost, maxCost + 1);
        brick.addVariable(
            lower, upper, cost, SparseColumn.dense(global[j]), SparseColumn.dense(local[j]));
      }
      add(brick.build(), values);
    }

    Planted build() {
      NFoldProgram.Builder program = NFoldProgram.builder(rhs);
      bricks.forEach(program::addBrick);
      return new Planted(program.build(), point.toArray(long[][]::new));
    }
  }

  /** Bricks of five variables with the same matrices, one local row and two global rows. */
  static Planted uniform(long seed, int bricks, long upper) {
    Planter planter = new Planter(random(seed), 2);
    long[][] global = columns(planter.random, 5, 2, 0, 3);
    long[][] local = columns(planter.random, 5, 1, -1, 2);
    for (int b = 0; b < bricks; b++) {
      planter.add(global, local, 0, upper, 50);
    }
    return planter.build();
  }

  /** Bricks that all differ. */
  static Planted mixed(long seed, int bricks, int rows) {
    Random random = random(seed);
    Planter planter = new Planter(random, rows);
    for (int b = 0; b < bricks; b++) {
      int width = random.nextInt(3, 6);
      planter.add(columns(random, width, rows, -2, 2), columns(random, width, 1, -2, 2), -3, 4, 20);
    }
    return planter.build();
  }

  /** Small enough to enumerate, of every shape, and often infeasible. */
  static NFoldProgram small(long seed) {
    Random random = random(seed);
    Planter planter = new Planter(random, random.nextInt(4));
    long entry = new long[] {1, 2, 3, 7, 1_000_003}[random.nextInt(5)];
    long maxCost = new long[] {0, 1, 20, 20, 1_000_000_000_000L}[random.nextInt(5)];
    for (int b = random.nextInt(entry > 7 ? 4 : 6); b > 0; b--) {
      int width = random.nextInt(5);
      long[][] global =
          columns(random, width, planter.rhs.length, random.nextBoolean() ? 0 : -entry, entry);
      int kind = random.nextInt(4);
      if (kind == 0 && width > 0) {
        addEqualChoices(planter, global, maxCost);
      } else {
        long[][] local =
            kind == 1
                ? columns(random, width, 1, 1, 1)
                : columns(random, width, random.nextInt(3), -entry, entry);
        long lower = random.nextLong(-3, 2);
        planter.add(global, local, lower, lower + random.nextInt(width > 2 ? 3 : 5), maxCost);
      }
    }
    if (planter.rhs.length > 0 && random.nextInt(3) == 0) {
      planter.rhs[0] += random.nextInt(-2, 3);
    }
    return planter.build().program();
  }

  /**
   * Kinds of machines that choose configurations of size classes. Jobs may be left over at a price,
   * and the last row fills the machines' spare room with sand.
   */
  static Planted configurations(long seed, int classes, int kinds, int columns, long count) {
    Random random = random(seed);
    Planter planter = new Planter(random, classes + 1);
    long[] sizes = random.longs(classes, 150, 700).toArray();
    for (int kind = 0; kind < kinds; kind++) {
      long capacity = random.nextLong(1000, 2000);
      long rate = random.nextLong(100_000, 400_000);
      Brick.Builder brick = Brick.builder(count);
      for (int j = 0; j < columns; j++) {
        long[] column = new long[classes + 1];
        long load = 0;
        while (j > 0 && load < capacity - 250) {
          int job = random.nextInt(classes);
          column[job]++;
          load += sizes[job];
        }
        column[classes] = Math.max(0, capacity - load);
        brick.addVariable(
            0,
            count,
            rate * Math.max(capacity, load),
            SparseColumn.dense(column),
            SparseColumn.dense(1));
      }
      long[] chosen = new long[columns];
      for (long left = count; left > 0; left -= 1 + left / 50) {
        chosen[random.nextInt(1, columns)] += 1 + left / 50;
      }
      planter.add(brick.build(), chosen);
    }
    Brick.Builder sink = Brick.builder();
    for (int k = 0; k < classes + 2; k++) {
      SparseColumn column =
          SparseColumn.of(new int[] {Math.min(k, classes)}, new long[] {k > classes ? -1 : 1});
      long cost = k > classes ? 0 : 100_000 * (k < classes ? sizes[k] : 1);
      sink.addVariable(0, 1_000_000_000_000L, cost, column, SparseColumn.dense());
    }
    planter.add(sink.build(), new long[classes + 2]);
    return planter.build();
  }

  /** Spreads the seeds, because close ones give close first draws. */
  private static Random random(long seed) {
    return new Random(seed * 0x9E3779B97F4A7C15L);
  }

  private static void addEqualChoices(Planter planter, long[][] global, long maxCost) {
    Random random = planter.random;
    long count = random.nextInt(3);
    Brick.Builder brick = Brick.builder(count);
    for (long[] column : global) {
      brick.addVariable(
          0,
          count,
          random.nextLong(-maxCost, maxCost + 1),
          SparseColumn.dense(column),
          SparseColumn.dense(1));
    }
    for (int copy = random.nextInt(3); copy >= 0; copy--) {
      long[] values = new long[global.length];
      random.ints(count, 0, values.length).forEach(j -> values[j]++);
      planter.add(brick.build(), values);
    }
  }

  private static long[][] columns(Random random, int width, int rows, long least, long most) {
    long[][] columns = new long[width][];
    Arrays.setAll(columns, j -> random.longs(rows, least, most + 1).toArray());
    return columns;
  }
}
