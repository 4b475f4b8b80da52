package org.overpack.benchmarks;

import java.util.EnumSet;
import java.util.List;
import org.overpack.benchmarks.inputs.Family;
import picocli.CommandLine.Option;

/** The options that choose generated instances. */
final class Selection {
  @Option(
      names = "--families",
      split = ",",
      paramLabel = "NAME",
      description = "Any of ${COMPLETION-CANDIDATES}.")
  List<Family> families = List.copyOf(EnumSet.range(Family.SURGERY, Family.TESTS));

  @Option(
      names = "--sizes",
      split = ",",
      paramLabel = "N",
      description = "Machines, in place of each family's own sizes.")
  List<Integer> sizes = List.of();

  @Option(names = "--seed", paramLabel = "N", description = "Seeds the generators.")
  long seed = 1;

  List<Integer> sizes(Family family) {
    return sizes.isEmpty() ? family.sizes() : sizes;
  }
}
