package org.overpack.backend.nfold.arithmetic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The integer combinations of some vectors, kept in Hermite normal form. Overflow throws. */
public final class HermiteLattice {
  /** Row p, if present, is zero before position p and positive there. */
  private final long[] @Nullable [] basis;

  public HermiteLattice(int dimension) {
    basis = new long[dimension][];
  }

  public void add(long[] generator) {
    long[] rest = generator.clone();
    boolean changed = false;
    for (int p = 0; p < basis.length; p++) {
      // Euclid's algorithm on position p, carrying the whole vectors along.
      while (rest[p] != 0) {
        long[] row = basis[p];
        if (row == null) {
          row = new long[basis.length];
          subtract(row, -Long.signum(rest[p]), rest, p);
          basis[p] = row;
          changed = true;
        }
        subtract(rest, Math.floorDiv(rest[p], row[p]), row, p);
        if (rest[p] != 0) {
          basis[p] = rest;
          rest = row;
          changed = true;
        }
      }
    }
    for (int p = basis.length - 1; changed && p >= 0; p--) {
      if (basis[p] != null) {
        reduceFrom(basis[p], p + 1);
      }
    }
  }

  /** Replaces a vector by the one representative of its class modulo the lattice. */
  public void reduce(long[] vector) {
    reduceFrom(vector, 0);
  }

  public boolean contains(long[] vector) {
    long[] rest = vector.clone();
    reduce(rest);
    return Arrays.stream(rest).allMatch(value -> value == 0);
  }

  /** A basis of the members that start with {@code zeros} zeros, without those zeros. */
  public List<long[]> tails(int zeros) {
    List<long[]> tails = new ArrayList<>();
    for (int p = zeros; p < basis.length; p++) {
      if (basis[p] != null) {
        tails.add(Arrays.copyOfRange(basis[p], zeros, basis.length));
      }
    }
    return tails;
  }

  private void reduceFrom(long[] vector, int first) {
    for (int p = first; p < basis.length; p++) {
      long[] row = basis[p];
      if (row != null && vector[p] != 0) {
        subtract(vector, Math.floorDiv(vector[p], row[p]), row, p);
      }
    }
  }

  private static void subtract(long[] vector, long times, long[] row, int first) {
    for (int i = first; times != 0 && i < vector.length; i++) {
      vector[i] = Math.subtractExact(vector[i], Math.multiplyExact(times, row[i]));
    }
  }
}
