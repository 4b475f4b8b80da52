package org.overpack.engine.reduce;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.overpack.api.Job;
import org.overpack.api.Placement;

/** Which real jobs each class stands for: the bare jobs of one size, or some equal items. */
final class JobClasses {
  private final BareJobs bare;
  private final int bareClasses;
  private long[] sizes = {};
  private int[] counts = {};

  /** For each class, the position of its bare jobs' size, or else -1 less that of its items. */
  private int[] source = {};

  private List<List<Item>> items = List.of();

  /** Classes that may leave out the bare jobs of size 0 on the grid. */
  JobClasses(BareJobs bare, boolean withoutWeightless) {
    this.bare = bare;
    int all = bare.sizes().length;
    bareClasses = withoutWeightless && all > 0 && bare.sizes()[all - 1] == 0 ? all - 1 : all;
  }

  /** Sorts classes of items, by decreasing size, in among the bare jobs. */
  void merge(long[] itemSizes, List<List<Item>> itemClasses) {
    items = itemClasses;
    sizes = new long[bareClasses + itemSizes.length];
    counts = new int[sizes.length];
    source = new int[sizes.length];
    for (int k = 0, b = 0, i = 0; k < sizes.length; k++) {
      boolean isBare =
          i == itemSizes.length || (b < bareClasses && bare.sizes()[b] >= itemSizes[i]);
      sizes[k] = isBare ? bare.sizes()[b] : itemSizes[i];
      counts[k] = isBare ? bare.counts()[b] : items.get(i).stream().mapToInt(Item::count).sum();
      source[k] = isBare ? b++ : -1 - i++;
    }
  }

  long[] sizes() {
    return sizes;
  }

  int[] counts() {
    return counts;
  }

  /** A class's position among those of items, or -1 if its jobs are bare. */
  int itemClass(int sizeClass) {
    return Math.max(-1, -1 - source[sizeClass]);
  }

  /** The items of a class, each bare entry as one. */
  List<Item> members(int sizeClass) {
    return source[sizeClass] < 0
        ? items.get(itemClass(sizeClass))
        : bare.members(source[sizeClass]).stream()
            .map(job -> new Item(List.of(Placement.of(job, 1)), (int) job.count()))
            .toList();
  }

  BareJobs bare() {
    return bare;
  }

  /** The jobs that are in no class. */
  List<Job> weightless() {
    return bareClasses == bare.sizes().length ? List.of() : bare.members(bareClasses);
  }

  /** Hands out each real job once. */
  final class Dealer {
    private final BareJobs.Dealer bareDealer = bare.new Dealer();
    private final int[] next = new int[items.size()];
    private final int[] taken = new int[items.size()];

    /** The placements of jobs given by their classes. */
    List<Placement> deal(int[] jobClasses) {
      List<Placement> placements = new ArrayList<>();
      int[] jobs = jobClasses.clone();
      Arrays.sort(jobs);
      for (int from = 0, to = 1; to <= jobs.length; to++) {
        if (to == jobs.length || jobs[to] != jobs[from]) {
          if (source[jobs[from]] >= 0) {
            bareDealer.deal(source[jobs[from]], to - from, placements);
          } else {
            dealItems(itemClass(jobs[from]), to - from, placements);
          }
          from = to;
        }
      }
      return placements;
    }

    private void dealItems(int i, int count, List<Placement> placements) {
      for (int wanted = count; wanted > 0; ) {
        Item item = items.get(i).get(next[i]);
        int share = Math.min(wanted, item.count() - taken[i]);
        placements.addAll(item.placements(share));
        wanted -= share;
        taken[i] = (taken[i] + share) % item.count();
        next[i] += taken[i] == 0 ? 1 : 0;
      }
    }
  }
}
