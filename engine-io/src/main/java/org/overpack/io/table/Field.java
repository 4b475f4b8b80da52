package org.overpack.io.table;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A field of the instance, and the usual names of its column, the surest first. */
enum Field {
  SIZE(
      "size",
      "--size-column",
      named("size sizes duration durations minutes min mins"),
      withWord("duration"),
      named("length seconds secs hours runtime processingtime elapsed estimate dauer duree"),
      withWord("size minutes mins min time hours seconds length weight")),
  JOB_ID("id", "--id-column", names("job case task item test", "procedure operation surgery file")),
  CAPACITY(
      "capacity",
      "--capacity-column",
      named("capacity capacities kapazitat capacite"),
      withWord("capacity"),
      named("duration size minutes min mins length hours seconds available regulartime dauer"),
      withWord("duration size minutes mins min hours seconds length")),
  MACHINE_ID(
      "id",
      "--machine-id-column",
      names("machine room session theatre theater bin worker", "or operatingroom suite type")),
  COUNT("count", null, named("count quantity qty copies anzahl")),
  FIXED_COST("fixedCost", null, named("fixedcost fixedcosts openingcost"), named("cost fixed")),
  OVERTIME_RATE("overtimeRate", null, named("overtimerate otrate"), named("overtimecost rate")),
  MAX_OVERTIME("maxOvertime", null, named("maxovertime maximumovertime overtimelimit overtimecap")),
  OPTIONAL("optional", null, named("optional isoptional"));

  /** The fields of a table of jobs: the required one, the id, then the rest. */
  static final List<Field> OF_JOBS = List.of(SIZE, JOB_ID, COUNT);

  /** The same for machines. */
  static final List<Field> OF_MACHINES =
      List.of(CAPACITY, MACHINE_ID, COUNT, FIXED_COST, OVERTIME_RATE, MAX_OVERTIME, OPTIONAL);

  static final int NO_FIT = Integer.MAX_VALUE;

  private final String key;
  private final @Nullable String flag;

  @SuppressWarnings("ImmutableEnumChecker") // An immutable list of pure predicates.
  private final List<Name> names;

  private interface Name extends Predicate<Heading> {}

  Field(String key, @Nullable String flag, Name... names) {
    this.key = key;
    this.flag = flag;
    this.names = List.of(names);
  }

  /** Its key in a JSON instance. */
  String key() {
    return key;
  }

  /** The flag that names its column, if there is one. */
  @Nullable String flag() {
    return flag;
  }

  boolean isNumeric() {
    return this != JOB_ID && this != MACHINE_ID && this != OPTIONAL;
  }

  /** How well a heading fits: 0 at best, or {@link #NO_FIT}. */
  int rank(Heading heading) {
    for (int rank = 0; rank < names.size(); rank++) {
      if (names.get(rank).test(heading)) {
        return rank;
      }
    }
    return NO_FIT;
  }

  private static Name named(String keys) {
    Set<String> known = Set.of(keys.split(" "));
    return heading -> known.contains(heading.key());
  }

  private static Name withWord(String words) {
    Set<String> known = Set.of(words.split(" "));
    return heading ->
        !heading.words().contains("overtime") && heading.words().stream().anyMatch(known::contains);
  }

  private static Name[] names(String things, String descriptions) {
    return new Name[] {
      named("id"),
      suffixed(things, "id"),
      named("name"),
      suffixed(things, "name"),
      suffixed(things, "", "no", "number"),
      suffixed(descriptions, "id"),
      suffixed(descriptions, "", "name"),
      heading -> heading.words().contains("id"),
      heading -> heading.words().contains("name"),
    };
  }

  private static Name suffixed(String nouns, String... suffixes) {
    Set<String> known = new HashSet<>();
    for (String noun : List.of(nouns.split(" "))) {
      for (String suffix : suffixes) {
        known.add(noun + suffix);
      }
    }
    return heading -> known.contains(heading.key());
  }
}
