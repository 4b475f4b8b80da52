package org.overpack.api;

import java.util.AbstractList;
import java.util.List;
import java.util.RandomAccess;

/** An immutable list of placements that keeps only their jobs where each is there once. */
final class Placements extends AbstractList<Placement> implements RandomAccess {
  private final Job[] jobs;

  private Placements(Job[] jobs) {
    this.jobs = jobs;
  }

  static List<Placement> copyOf(List<Placement> placements) {
    Job[] jobs = new Job[placements.size()];
    int next = 0;
    for (Placement placement : placements) {
      if (placement.count() != 1 || placement.copy().isPresent()) {
        return List.copyOf(placements);
      }
      jobs[next++] = placement.job();
    }
    return new Placements(jobs);
  }

  @Override
  public Placement get(int index) {
    return Placement.of(jobs[index], 1);
  }

  @Override
  public int size() {
    return jobs.length;
  }
}
