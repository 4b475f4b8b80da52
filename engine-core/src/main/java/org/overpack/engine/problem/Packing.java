package org.overpack.engine.problem;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;

/** A plan on the grid: for each machine that holds a job, its kind and its jobs' classes. */
public final class Packing {
  /** Stands for a kind where jobs are left out. */
  public static final int SKIPPED = -1;

  private final int[] kinds;
  private final int[][] jobs;
  private final int[] skipped;

  private Packing(int[] kinds, int[][] jobs, int[] skipped) {
    this.skipped = skipped;
    this.kinds = kinds;
    this.jobs = jobs;
  }

  /** The number of machines that hold a job. */
  public int machines() {
    return kinds.length;
  }

  /** The kind of a machine. */
  public int kind(int machine) {
    return kinds[machine];
  }

  /** The class of each job on a machine. The array is shared and must not be changed. */
  public int[] jobs(int machine) {
    return jobs[machine];
  }

  /** The class of each job that is left out. The array is shared and must not be changed. */
  public int[] skipped() {
    return skipped;
  }

  /** The mean number of jobs on a machine that holds any. */
  public double jobsEach() {
    return Arrays.stream(jobs).mapToInt(held -> held.length).average().orElse(0);
  }

  /** How many machines of each kind hold a job. */
  public int[] used(int kindCount) {
    int[] used = new int[kindCount];
    for (int kind : kinds) {
      used[kind]++;
    }
    return used;
  }

  /** Machines that are being filled. Those that stay empty are left out of the packing. */
  public static final class Builder {
    private static final int[] NO_JOBS = {};

    private int[] kinds = new int[16];
    private int[] fill = new int[16];
    private int[][] jobs = new int[16][];
    private int machines;
    private final List<Integer> skipped = new ArrayList<>();

    /** Adds an empty machine and returns its number. */
    public int open(int kind) {
      return add(kind, NO_JOBS);
    }

    /** Adds a machine with these jobs and returns its number. The array is never written to. */
    public int add(int kind, int[] jobClasses) {
      if (machines == kinds.length) {
        kinds = Arrays.copyOf(kinds, 2 * machines);
        fill = Arrays.copyOf(fill, 2 * machines);
        jobs = Arrays.copyOf(jobs, 2 * machines);
      }
      kinds[machines] = kind;
      fill[machines] = jobClasses.length;
      jobs[machines] = jobClasses;
      return machines++;
    }

    /** Leaves a job out. */
    public void skip(int sizeClass) {
      skipped.add(sizeClass);
    }

    /** Adds a packing whose kinds and classes have other numbers. */
    public void addAll(Packing other, IntUnaryOperator kindNumber, IntUnaryOperator classNumber) {
      for (int m = 0; m < other.machines(); m++) {
        add(
            kindNumber.applyAsInt(other.kind(m)),
            Arrays.stream(other.jobs(m)).map(classNumber).toArray());
      }
      Arrays.stream(other.skipped).map(classNumber).forEach(this::skip);
    }

    /** Puts one more job on a machine. */
    public void place(int machine, int sizeClass) {
      if (fill[machine] == jobs[machine].length) {
        jobs[machine] = Arrays.copyOf(jobs[machine], 2 * fill[machine] + 4);
      }
      jobs[machine][fill[machine]++] = sizeClass;
    }

    /** Puts all of {@code left}, a count for each class, on one machine of this kind. */
    public void placeRest(int kind, int[] left) {
      int machine = 0;
      while (machine < machines && kinds[machine] != kind) {
        machine++;
      }
      if (machine == machines) {
        machine = open(kind);
      }
      for (int k = 0; k < left.length; k++) {
        for (int copy = 0; copy < left[k]; copy++) {
          place(machine, k);
        }
      }
    }

    /** The kind of a machine. */
    public int kind(int machine) {
      return kinds[machine];
    }

    /** The packing so far. */
    public Packing build() {
      int[] keptKinds = new int[machines];
      int[][] keptJobs = new int[machines][];
      int kept = 0;
      for (int m = 0; m < machines; m++) {
        if (fill[m] > 0) {
          keptKinds[kept] = kinds[m];
          keptJobs[kept++] = fill[m] == jobs[m].length ? jobs[m] : Arrays.copyOf(jobs[m], fill[m]);
        }
      }
      return new Packing(
          Arrays.copyOf(keptKinds, kept), Arrays.copyOf(keptJobs, kept), Ints.toArray(skipped));
    }
  }
}
