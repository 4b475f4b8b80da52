package org.overpack.io.table.header;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** A field of the instance, and the usual names of its column, the surest first. */
public enum Field {
  SIZE(
      "size",
      named("size sizes duration durations minutes min mins"),
      withWord("duration"),
      named("length seconds secs hours runtime processingtime elapsed estimate dauer duree"),
      withWord("size minutes mins min time hours seconds length weight"),
      withWord(
          "dur durations lengths len runtime elapsed dauer duree duracion durata lange longueur"),
      Field::hasUnit,
      named("booked planned estimated expected scheduled actual est effort")),
  JOB_ID(
      "id",
      names(
          "job case task item test",
          "procedure operation surgery file",
          "part piece spec component label path nodeid")),
  CAPACITY(
      "capacity",
      named("capacity capacities kapazitat capacite"),
      withWord("capacity"),
      named("duration size minutes min mins length hours seconds available regulartime dauer"),
      withWord("duration size minutes mins min hours seconds length"),
      withWord("dur lengths len duree duracion durata lange longueur"),
      Field::hasUnit),
  MACHINE_ID(
      "id",
      names("machine room session theatre theater bin worker", "or operatingroom suite type", "")),
  COUNT(
      "count",
      named("count quantity qty copies anzahl"),
      named(
          "pcs pc pieces nooff qnty qte quantities demand replicas instances stk stuck stueck stuckzahl"
              + " menge quantite cantidad quantita aantal"),
      Field::countsPieces),
  START("start"),
  END("end"),
  FIXED_COST(
      "fixedCost",
      lumpSum(named("fixedcost fixedcosts openingcost")),
      lumpSum(named("cost fixed")),
      lumpSum(Field::isPrice)),
  OVERTIME_RATE(
      "overtimeRate",
      named("overtimerate otrate"),
      heading -> named("overtimecost rate").test(heading) && !heading.isOutput(),
      perUnit(Field::isOfOvertime)),
  RUNNING_COST(
      "running cost",
      perUnit(named("cost costs fixed fixedcost fixedcosts runningcost regularcost regularrate")),
      perUnit(heading -> heading.hasAny(Heading.set("cost price")) && !isOfOvertime(heading))),
  MAX_OVERTIME("maxOvertime", named("maxovertime maximumovertime overtimelimit overtimecap")),
  /** The one amount of machines that have no capacity. */
  SPEED("speed", heading -> Vocabulary.SPEEDS.contains(heading.key()), COUNT::isNamedBy),
  OPTIONAL("optional", named("optional isoptional"));

  /** The fields of a table of jobs: the required one, the id, then the rest. */
  static final List<Field> OF_JOBS = List.of(SIZE, JOB_ID, COUNT);

  /** The same for machines. */
  static final List<Field> OF_MACHINES =
      List.of(
          CAPACITY,
          MACHINE_ID,
          COUNT,
          FIXED_COST,
          OVERTIME_RATE,
          RUNNING_COST,
          MAX_OVERTIME,
          OPTIONAL);

  static final int NO_FIT = Integer.MAX_VALUE;

  /** The rank of a size or capacity whose heading only has a usual word in it. */
  static final int BY_WORD = 3;

  /** The rank of a size or capacity whose heading has a unit and no usual name. */
  static final int BY_UNIT = 5;

  private final String key;

  @SuppressWarnings("ImmutableEnumChecker") // An immutable list of pure predicates.
  private final List<Name> names;

  private interface Name extends Predicate<Heading> {}

  Field(String key, Name... names) {
    this.key = key;
    this.names = List.of(names);
  }

  /** Its key in a JSON instance. */
  public String key() {
    return key;
  }

  boolean isNumeric() {
    return this != JOB_ID && this != MACHINE_ID && this != OPTIONAL;
  }

  /** How well a heading fits: 0 at best, or {@link #NO_FIT}. */
  public int rank(Heading heading) {
    for (int rank = 0; rank < names.size(); rank++) {
      if (names.get(rank).test(heading)) {
        return rank;
      }
    }
    return NO_FIT;
  }

  public boolean isNamedBy(Heading heading) {
    return rank(heading) != NO_FIT;
  }

  /** Whether a name of this rank is only a hint, which the column's values must bear out. */
  public boolean isHint(int rank) {
    return switch (this) {
      case SIZE, CAPACITY -> rank >= 4;
      case JOB_ID, MACHINE_ID -> rank >= 9;
      case COUNT -> rank >= 1;
      case FIXED_COST -> rank >= 2;
      default -> false;
    };
  }

  private static boolean isPrice(Heading heading) {
    return heading
        .key()
        .matches(
            "(unit|list|session|room|bar|stock|node|shift|day|daily|monthly)?(price|cost|preis|prix|precio|kosten)(each|per(unit|piece|bar|board|length|session|shift|month))?");
  }

  private static boolean isOfOvertime(Heading heading) {
    return heading.hasAny(Heading.set("overtime ot"))
        && !heading.hasAny(Heading.set("max limit cap"));
  }

  private static boolean hasUnit(Heading heading) {
    return heading.unit() != null && !heading.isRate() && !heading.hasAny(Vocabulary.NO_AMOUNTS);
  }

  private static boolean countsPieces(Heading heading) {
    return (heading.hasAny(Vocabulary.PIECES) || heading.key().matches("(piece|part|cut)count"))
        && heading.words().stream()
            .allMatch(
                w ->
                    Vocabulary.PIECES.contains(w)
                        || Vocabulary.BESIDE_PIECES.contains(w)
                        || w.equals("count"));
  }

  private static Name lumpSum(Name name) {
    return heading -> name.test(heading) && !heading.isRate();
  }

  private static Name perUnit(Name name) {
    return heading -> name.test(heading) && heading.isRate();
  }

  private static Name named(String keys) {
    Set<String> known = Heading.set(keys);
    return heading -> known.contains(heading.key());
  }

  private static Name withWord(String words) {
    Set<String> known = Heading.set(words);
    Set<String> others = Heading.set("overtime uses limits cost rate price");
    return heading -> heading.hasAny(known) && !heading.hasAny(others);
  }

  private static Name[] names(String things, String descriptions, String hints) {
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
      hints.isEmpty() ? heading -> false : suffixed(hints, "", "no", "number"),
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
