package org.overpack.api;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Tells apart the copies of jobs whose sizes are drawn anew for each copy. */
final class CopyNumbers {
  private final Map<Job, BitSet> taken = new HashMap<>();

  /** Reserves the copies that placements name, and reports those that cannot be. */
  CopyNumbers(Stream<Placement> all, List<String> faults) {
    all.filter(placement -> placement.copy().isPresent())
        .forEach(
            placement -> {
              Job job = placement.job();
              long copy = placement.copy().orElseThrow();
              BitSet copies = taken.computeIfAbsent(job, key -> new BitSet());
              if (copy < 0 || copy >= job.count()) {
                faults.add(
                    "job \""
                        + job.id()
                        + "\" has no copy "
                        + copy
                        + ": they are numbered from 0 to "
                        + (job.count() - 1));
              } else if (copies.get((int) copy)) {
                faults.add("copy " + copy + " of job \"" + job.id() + "\" is placed twice");
              } else {
                copies.set((int) copy);
              }
            });
  }

  /** The same jobs, where each drawn copy that had no number has the lowest that is free. */
  List<Placement> number(List<Placement> jobs) {
    List<Placement> numbered = new ArrayList<>();
    for (Placement placement : jobs) {
      Job job = placement.job();
      if (!job.terms().isDrawn() || job.count() == 1 || placement.copy().isPresent()) {
        numbered.add(placement);
        continue;
      }
      BitSet copies = taken.computeIfAbsent(job, key -> new BitSet());
      int copy = copies.nextClearBit(0);
      for (long left = placement.count(); left > 0 && copy < job.count(); left--) {
        copies.set(copy);
        numbered.add(Placement.ofCopy(job, copy));
        copy = copies.nextClearBit(copy);
      }
    }
    return List.copyOf(numbered);
  }
}
