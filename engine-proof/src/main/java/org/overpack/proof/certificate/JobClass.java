package org.overpack.proof.certificate;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.overpack.api.Placement;

/**
 * Equal jobs, with what the branches so far have said of them. Nothing in it is ever changed.
 *
 * @param members the instance's jobs in one of them, for messages and for rules in Java
 * @param amounts what one takes on each kind, and last if skipped; null where it may not go
 * @param conflicts the classes up to this one that it shares no machine with
 * @param mayBeLate whether it may be on a machine that has overtime
 * @param mayBePunctual whether it may be on one that has none, or skipped
 */
record JobClass(
    long count,
    List<Placement> members,
    long[] @Nullable [] amounts,
    BitSet setups,
    BitSet conflicts,
    boolean mayBeLate,
    boolean mayBePunctual) {

  JobClass with(long otherCount, BitSet otherConflicts) {
    return new JobClass(
        otherCount, members, amounts, setups, otherConflicts, mayBeLate, mayBePunctual);
  }

  /** The same, kept to some of its places. The number of kinds stands for being skipped. */
  JobClass onlyOn(IntPredicate places) {
    long[] @Nullable [] kept = amounts.clone();
    for (int place = 0; place < kept.length; place++) {
      kept[place] = places.test(place) ? kept[place] : null;
    }
    return new JobClass(count, members, kept, setups, conflicts, mayBeLate, mayBePunctual);
  }

  /** The same, kept to machines that have overtime, or else kept off them. */
  JobClass onlyIfLate(boolean late) {
    return new JobClass(
        count, members, amounts, setups, conflicts, mayBeLate && late, mayBePunctual && !late);
  }

  /** One job of this class and one of another as a single job, which is on a machine. */
  JobClass gluedTo(JobClass other) {
    long[] @Nullable [] sums = new long[amounts.length][];
    for (int kind = 0; kind < sums.length - 1; kind++) {
      long[] own = amounts[kind];
      long[] others = other.amounts[kind];
      sums[kind] = own == null || others == null ? null : sum(own, others);
    }
    BitSet both = (BitSet) setups.clone();
    both.or(other.setups);
    return new JobClass(
        1,
        Stream.concat(members.stream(), other.members.stream()).toList(),
        sums,
        both,
        conflicts,
        mayBeLate && other.mayBeLate,
        mayBePunctual && other.mayBePunctual);
  }

  /** The amounts of one job that is skipped, or null if none may be. */
  long @Nullable [] skipping() {
    return mayBePunctual ? amounts[amounts.length - 1] : null;
  }

  static long[] sum(long[] a, long[] b) {
    long[] sum = new long[a.length];
    Arrays.setAll(sum, j -> Capped.plus(a[j], b[j]));
    return sum;
  }
}
