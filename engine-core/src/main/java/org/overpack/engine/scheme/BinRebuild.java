package org.overpack.engine.scheme;

import java.util.Comparator;
import java.util.List;
import org.overpack.engine.model.Configuration;
import org.overpack.engine.model.Pick;
import org.overpack.engine.problem.Packing;
import org.overpack.engine.problem.Problem;

/** Turns the asymptotic scheme's bins into a packing of the real jobs on the real kinds. */
final class BinRebuild {
  private final Problem problem;
  private final Bins ladder;
  private final LinearGrouping jobs;
  private final int perBin;
  private final JobPile pile;
  private final Packing.Builder bins = new Packing.Builder();
  private boolean fellShort;

  /** A job is sand for a bin if {@code perBin} such jobs fit in it. */
  BinRebuild(Problem problem, Bins ladder, LinearGrouping jobs, int perBin) {
    this.problem = problem;
    this.ladder = ladder;
    this.jobs = jobs;
    this.perBin = perBin;
    pile = new JobPile(problem);
  }

  Packing pack(List<Pick> picks) {
    Packing displaced = LinearGrouping.packLargest(problem, jobs.displaced());
    for (int k = 0; k < jobs.displaced(); k++) {
      pile.take(pile.firstFrom(0));
    }
    List<Pick> bySize =
        picks.stream()
            .sorted(Comparator.comparingInt(pick -> pick.configuration().kind()))
            .toList();
    long[] room = fill(bySize);
    pour(room);
    fellShort = pile.firstFrom(0) < problem.classes();
    Packing.Builder result = new Packing.Builder();
    Packing filled = bins.build();
    for (int m = 0; m < filled.machines(); m++) {
      result.add(ladder.sourceFor(problem.load(filled.jobs(m))), filled.jobs(m));
    }
    for (Packing apart : List.of(displaced, LinearGrouping.pack(problem, pile.left()))) {
      for (int m = 0; m < apart.machines(); m++) {
        result.add(apart.kind(m), apart.jobs(m));
      }
    }
    return result.build();
  }

  /** Whether the bins left jobs over, as they do if the LP was cut short. */
  boolean fellShort() {
    return fellShort;
  }

  /** Gives each slot the largest job of its group that is left, and returns each bin's room. */
  private long[] fill(List<Pick> picks) {
    long[] room = new long[picks.stream().mapToInt(Pick::machines).sum()];
    int[] left = jobs.counts().clone();
    for (Pick pick : picks) {
      Configuration configuration = pick.configuration();
      for (int copy = 0; copy < pick.machines(); copy++) {
        int bin = bins.open(configuration.kind());
        room[bin] = ladder.kinds().get(configuration.kind()).capacity();
        for (int entry = 0; entry < configuration.length(); entry++) {
          int group = configuration.sizeClass(entry);
          for (int slot = Math.min(left[group], configuration.copies(entry)); slot > 0; slot--) {
            int job = pile.firstFrom(jobs.firstMember()[group]);
            left[group]--;
            pile.take(job);
            bins.place(bin, job);
            room[bin] -= problem.size(job);
          }
        }
      }
    }
    return room;
  }

  /** Next fit. The job that overflows a bin goes to a spare bin of its kind, so no room is lost. */
  private void pour(long[] room) {
    int spare = -1;
    int spilled = 0;
    for (int bin = 0; bin < room.length; bin++) {
      int kind = bins.kind(bin);
      long threshold = ladder.kinds().get(kind).capacity() / perBin;
      for (int job = pile.largestWithin(threshold);
          job >= 0 && room[bin] > 0;
          job = pile.largestWithin(threshold)) {
        pile.take(job);
        room[bin] -= problem.size(job);
        if (room[bin] < 0 && (spare < 0 || bins.kind(spare) != kind || spilled == perBin)) {
          spare = bins.open(kind);
          spilled = 0;
        }
        spilled += room[bin] < 0 ? 1 : 0;
        bins.place(room[bin] < 0 ? spare : bin, job);
      }
    }
  }
}
