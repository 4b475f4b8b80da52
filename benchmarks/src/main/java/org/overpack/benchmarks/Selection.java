package org.overpack.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.overpack.api.Instance;
import org.overpack.api.InvalidInputException;
import org.overpack.benchmarks.inputs.Family;
import org.overpack.io.Input;
import picocli.CommandLine.Option;

/** The options that choose instances. */
final class Selection {
  private static final Map<String, List<String>> GROUPS =
      Map.of(
          "plain", range(Family.SURGERY, Family.TESTS),
          "rules", range(Family.THEATRES, Family.CONFLICTS),
          "scenarios", range(Family.EXPECTED, Family.RISK),
          "fleets", range(Family.PODS, Family.DRAIN),
          "large",
              List.of(
                  "classic-3000",
                  "related-1000",
                  "fine-1000",
                  "specialties-10000",
                  "many-scenarios-100"));

  @Option(
      names = {"--instances", "--families"},
      split = ",",
      paramLabel = "NAME",
      completionCandidates = Names.class,
      description =
          "A group (plain, rules, scenarios, fleets, large), a family, or a family and a size, as in"
              + " related-1000. The families: ${COMPLETION-CANDIDATES}.")
  List<String> names;

  @Option(
      names = "--sizes",
      split = ",",
      paramLabel = "N",
      description = "In place of each family's own sizes, which mostly count machines.")
  List<Integer> sizes = List.of();

  @Option(names = "--seed", paramLabel = "N", description = "Seeds the generators.")
  long seed = 1;

  @Option(
      names = "--folder",
      paramLabel = "FOLDER",
      description = "Takes its JSON instances, not generated ones.")
  @Nullable Path folder;

  /** The names of the families, for the help. */
  static final class Names implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Arrays.stream(Family.values()).map(Family::toString).iterator();
    }
  }

  Selection(String... defaults) {
    names = List.of(defaults);
  }

  /** The instances by name. Each is made when it is asked for, since some fill the heap. */
  Map<String, Supplier<Instance>> instances() throws IOException {
    Map<String, Supplier<Instance>> instances = new LinkedHashMap<>();
    if (folder == null) {
      names.forEach(
          name -> GROUPS.getOrDefault(name, List.of(name)).forEach(one -> add(one, instances)));
      return instances;
    }
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.filter(path -> path.toString().endsWith(".json")).sorted().toList()) {
        instances.put(
            file.getFileName().toString().replaceFirst("\\.json$", ""),
            () -> Input.read(file).instance());
      }
    }
    if (instances.isEmpty()) {
      throw new InvalidInputException("--folder", folder + " holds no .json file");
    }
    return instances;
  }

  private void add(String name, Map<String, Supplier<Instance>> instances) {
    String stem = name.replaceFirst("-[1-9]\\d{0,6}$", "");
    Family family =
        Arrays.stream(Family.values())
            .filter(known -> known.toString().equalsIgnoreCase(stem.replace('_', '-')))
            .findFirst()
            .orElseThrow(
                () -> new InvalidInputException("--instances", name + " is no family or group"));
    List<Integer> chosen =
        stem.equals(name)
            ? (sizes.isEmpty() ? family.sizes() : sizes)
            : List.of(Integer.parseInt(name.substring(stem.length() + 1)));
    chosen.forEach(size -> instances.put(family + "-" + size, () -> family.generate(size, seed)));
  }

  private static List<String> range(Family first, Family last) {
    return EnumSet.range(first, last).stream().map(Family::toString).toList();
  }
}
