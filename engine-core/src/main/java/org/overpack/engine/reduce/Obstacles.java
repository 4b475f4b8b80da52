package org.overpack.engine.reduce;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.overpack.api.Instance;
import org.overpack.api.Job;
import org.overpack.api.Machine;
import org.overpack.engine.problem.Places;

/** The simple causes for which an instance with rules has no plan, in the user's terms. */
public final class Obstacles {
  /**
   * Past this many sets of machines, each is tested with its own jobs and not those of its subsets.
   */
  private static final int MAX_NESTED = 300;

  private final Totals totals;
  private final MachineGroups machines;
  private final List<Resource> resources = new ArrayList<>();

  /** The items that must be placed, by where they may go. */
  private final Map<Places, List<Item>> byPlaces = new LinkedHashMap<>();

  private Obstacles(Totals totals) {
    this.totals = totals;
    machines = new MachineGroups(totals, false);
    resources.add(Resource.load(totals.instance()));
    resources.addAll(Resource.further(totals));
    Item.of(totals).stream()
        .filter(item -> !item.maySkip())
        .forEach(
            item ->
                byPlaces
                    .computeIfAbsent(machines.places(item), key -> new ArrayList<>())
                    .add(item));
    byPlaces.putIfAbsent(Places.ALL, List.of());
  }

  /** The first cause that is found. */
  public static Optional<String> of(Totals totals) {
    Obstacles obstacles = new Obstacles(totals);
    return Stream.<Function<Places, Optional<String>>>of(obstacles::homeless, obstacles::crowded)
        .flatMap(
            test ->
                obstacles.byPlaces.keySet().stream()
                    .flatMap(places -> test.apply(places).stream())
                    .limit(1))
        .findFirst();
  }

  private List<Item> itemsOf(Places places) {
    return byPlaces.getOrDefault(places, List.of());
  }

  /** An item that fits none of its machines, even alone. */
  private Optional<String> homeless(Places places) {
    int[] groups = places.kinds(machines.size()).toArray();
    for (Item item : itemsOf(places)) {
      if (item.splitLabel().isPresent()) {
        return Optional.of(
            item.name()
                + " has two jobs that must be apart, since they share the label \""
                + item.splitLabel().get()
                + "\"");
      }
      if (groups.length == 0) {
        return Optional.of(item.name() + " may go on no machine: " + restrictions(item));
      }
      if (Arrays.stream(groups).allMatch(group -> excess(item, group).isPresent())) {
        return Optional.of(
            item.name()
                + " fits on no machine"
                + (places.equals(Places.ALL) ? "" : " that it may go on")
                + ": "
                + Arrays.stream(groups)
                    .mapToObj(group -> excess(item, group).orElseThrow())
                    .distinct()
                    .limit(4)
                    .collect(Collectors.joining("; ")));
      }
    }
    return Optional.empty();
  }

  private static String restrictions(Item item) {
    return item.jobs()
        .flatMap(
            job ->
                Stream.concat(
                    job
                        .only()
                        .map(only -> "\"" + job.id() + "\" is only for " + quoted(only.stream()))
                        .stream(),
                    job
                        .on()
                        .filter(on -> job.isPinned())
                        .map(on -> "\"" + job.id() + "\" is pinned to \"" + on + "\"")
                        .stream()))
        .distinct()
        .limit(6)
        .collect(Collectors.joining(", and "));
  }

  private Optional<String> excess(Item item, int group) {
    Machine type = machines.type(group);
    for (Resource resource : resources) {
      BigDecimal limit = resource.limit().apply(type).orElse(null);
      if (limit != null && item.total(resource.use()).compareTo(limit) > 0) {
        return Optional.of(
            "it needs "
                + show(item.total(resource.use()))
                + " "
                + resource.name()
                + ", and \""
                + type.id()
                + "\" allows "
                + show(limit));
      }
    }
    Instance instance = totals.instance();
    BigDecimal risk = type.maxRisk().orElse(BigDecimal.ONE);
    long late =
        instance.scenarios() == 0 || type.maxRisk().isEmpty()
            ? 0
            : item.scenarios(instance).stream()
                .filter(size -> size.compareTo(type.capacity().add(instance.changeover())) > 0)
                .count();
    return BigDecimal.valueOf(late).compareTo(Totals.times(risk, instance.scenarios())) <= 0
        ? Optional.empty()
        : Optional.of(
            "alone on \""
                + type.id()
                + "\" it runs late in "
                + late
                + " of "
                + instance.scenarios()
                + " scenarios, and maxRisk is "
                + show(risk));
  }

  /** A set of machines that cannot hold the jobs that have no other. */
  private Optional<String> crowded(Places places) {
    int[] groups = places.kinds(machines.size()).toArray();
    boolean nested = byPlaces.size() <= MAX_NESTED || places.equals(Places.ALL);
    List<Item> items =
        nested
            ? byPlaces.keySet().stream()
                .filter(
                    other ->
                        places.equals(Places.ALL)
                            || other.kinds(machines.size()).allMatch(places::allows))
                .flatMap(other -> itemsOf(other).stream())
                .toList()
            : itemsOf(places);
    long count = Arrays.stream(groups).mapToLong(machines::count).sum();
    String which =
        places.equals(Places.ALL)
            ? "the jobs"
            : places.pinnedTo() >= 0
                ? "the jobs that must be on "
                    + quoted(
                        itemsOf(places)
                            .get(0)
                            .jobs()
                            .filter(Job::isPinned)
                            .flatMap(job -> job.on().stream())
                            .limit(1))
                : "the jobs that may go only on "
                    + quoted(
                        itemsOf(places)
                            .get(0)
                            .jobs()
                            .flatMap(job -> job.only().orElse(List.of()).stream()));
    String them = count == 1 ? "the one machine" : "the " + count + " machines";
    for (Resource resource : resources) {
      if (Arrays.stream(groups)
          .allMatch(group -> resource.limit().apply(machines.type(group)).isPresent())) {
        BigDecimal room =
            Arrays.stream(groups)
                .mapToObj(
                    group ->
                        Totals.times(
                            resource.limit().apply(machines.type(group)).orElseThrow(),
                            machines.count(group)))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
        BigDecimal need =
            items.stream()
                .map(item -> Totals.times(item.total(resource.use()), item.count()))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
        if (need.compareTo(room) > 0) {
          return Optional.of(
              which
                  + " need "
                  + show(need)
                  + " "
                  + resource.name()
                  + ", but "
                  + them
                  + " that they may go on can hold "
                  + show(room)
                  + " in all");
        }
      }
    }
    Map<String, Long> copies = new TreeMap<>();
    items.forEach(
        item ->
            item.jobs()
                .flatMap(job -> job.apart().stream())
                .forEach(label -> copies.merge(label, (long) item.count(), Long::sum)));
    return copies.entrySet().stream()
        .filter(entry -> entry.getValue() > count)
        .findFirst()
        .map(
            entry ->
                entry.getValue()
                    + " of "
                    + which
                    + " must be apart, since they share the label \""
                    + entry.getKey()
                    + "\", but they have only "
                    + them
                    + " to go on");
  }

  private static String quoted(Stream<String> names) {
    String list =
        names
            .distinct()
            .limit(6)
            .map(name -> "\"" + name + "\"")
            .collect(Collectors.joining(" or "));
    return list.isEmpty() ? "an empty list of machines" : list;
  }

  private static String show(BigDecimal value) {
    return Fractions.plain(value).toPlainString();
  }
}
