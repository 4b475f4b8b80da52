package org.overpack.engine.problem;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A class's {@link Charge} on every kind of machine, stored as a default with exceptions.
 *
 * <p>An exception is for a <em>profile</em>, which is all the kinds that charge every job alike, or
 * for a <em>home</em>, which is one kind on which this class is cheaper than on the rest of its
 * profile. A home differs from its profile only by a lower cost and a lower use of the budgets.
 */
public final class Charges {
  /** Most classes share this, which spares the searches a miss of the cache for each. */
  private static final int[] NO_KEYS = {};

  /** The charges of a job that is no more than its size. */
  public static final Charges NONE = new Charges(Charge.NONE, new TreeMap<>(), new TreeMap<>());

  private final Charge usual;
  private final int[] profiles;
  private final Charge[] ofProfile;
  private final int[] homes;
  private final Charge[] atHome;

  /** Charges with these exceptions, by {@link KindTerms#profile} and by {@link KindTerms#id}. */
  public Charges(
      Charge usual, NavigableMap<Integer, Charge> byProfile, NavigableMap<Integer, Charge> byHome) {
    this.usual = usual;
    profiles = byProfile.isEmpty() ? NO_KEYS : Ints.toArray(byProfile.keySet());
    ofProfile = byProfile.values().toArray(Charge[]::new);
    homes = byHome.isEmpty() ? NO_KEYS : Ints.toArray(byHome.keySet());
    atHome = byHome.values().toArray(Charge[]::new);
  }

  /** The charge on a kind. */
  public Charge on(KindTerms kind) {
    int home = homes.length == 0 ? -1 : Arrays.binarySearch(homes, kind.id());
    return home >= 0 ? atHome[home] : onProfile(kind.profile());
  }

  /** The charge on the kinds of a profile that are not its home. */
  public Charge onProfile(int profile) {
    if (profiles.length == 0) {
      return usual;
    }
    int at =
        profile >= 0 && profile < profiles.length && profiles[profile] == profile
            ? profile
            : Arrays.binarySearch(profiles, profile);
    return at >= 0 ? ofProfile[at] : usual;
  }

  /** The charge where no exception applies. */
  public Charge usual() {
    return usual;
  }

  /** The ids of its homes. The array must not be changed. */
  int[] homes() {
    return homes;
  }

  /** Whether the default or any exception passes a test. */
  public boolean any(Predicate<Charge> test) {
    boolean found = test.test(usual);
    for (int at = 0; at < ofProfile.length + atHome.length && !found; at++) {
      found = test.test(at < ofProfile.length ? ofProfile[at] : atHome[at - ofProfile.length]);
    }
    return found;
  }

  /** The same at no cost, with an exception for one more profile. */
  public Charges freeOfCost(int newProfile, SparseVector newBudgets) {
    UnaryOperator<Charge> free = charge -> charge.costing(0, charge.budgets());
    NavigableMap<Integer, Charge> byProfile = new TreeMap<>();
    NavigableMap<Integer, Charge> byHome = new TreeMap<>();
    Arrays.stream(profiles)
        .forEach(profile -> byProfile.put(profile, free.apply(onProfile(profile))));
    IntStream.range(0, homes.length).forEach(h -> byHome.put(homes[h], free.apply(atHome[h])));
    if (!newBudgets.equals(usual.budgets())) {
      byProfile.put(newProfile, usual.costing(0, newBudgets));
    }
    return new Charges(free.apply(usual), byProfile, byHome);
  }

  /** The charges of a job of each, taken as one job, on the kinds of a problem. */
  Charges plus(Charges other, Problem problem) {
    NavigableMap<Integer, Charge> byProfile = new TreeMap<>();
    NavigableMap<Integer, Charge> byHome = new TreeMap<>();
    for (int profile : Ints.concat(profiles, other.profiles)) {
      byProfile.put(profile, onProfile(profile).plus(other.onProfile(profile)));
    }
    for (int id : Ints.concat(homes, other.homes)) {
      for (int t : problem.kindsWithId(id)) {
        byHome.put(id, on(problem.terms(t)).plus(other.on(problem.terms(t))));
      }
    }
    return new Charges(usual.plus(other.usual), byProfile, byHome);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Charges that
        && usual.equals(that.usual)
        && Arrays.equals(profiles, that.profiles)
        && Arrays.equals(ofProfile, that.ofProfile)
        && Arrays.equals(homes, that.homes)
        && Arrays.equals(atHome, that.atHome);
  }

  @Override
  public int hashCode() {
    return Objects.hash(
        usual, Arrays.hashCode(ofProfile), Arrays.hashCode(profiles), Arrays.hashCode(homes));
  }
}
