package org.overpack.io.input;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.overpack.api.Instance;
import org.overpack.api.Result;

/**
 * An instance, with what its files said beyond it.
 *
 * @param name what messages call the input
 * @param notes what the readers assumed or skipped
 * @param unit the symbol of the sizes' unit, such as "min", or null if no file gave it
 * @param rows the table of jobs as it was written, or null if the jobs came from no table
 * @param sections the values that are planned each on its own, or null
 * @param ownNames the name in the table of each machine type whose id had to differ from it
 * @param holds what waits for a current plan from another file
 * @param interpretation how the files were read, with the doubts that need no plan
 */
public record Reading(
    String name,
    Instance instance,
    List<String> notes,
    @Nullable String unit,
    @Nullable OwnRows rows,
    @Nullable Sections sections,
    Map<String, String> ownNames,
    Holds holds,
    Interpretation interpretation) {

  /** The pins and the prices of moves, by job id, of jobs that are not yet on a machine. */
  public record Holds(Set<String> pinned, Map<String, BigDecimal> moveCosts) {
    public static final Holds NONE = new Holds(Set.of(), Map.of());
  }

  /** An instance that came with nothing else. */
  public static Reading of(String name, Instance instance) {
    return new Reading(
        name, instance, List.of(), null, null, null, Map.of(), Holds.NONE, Interpretation.NONE);
  }

  /** The same for another instance, which must have the same ids in the same order. */
  public Reading with(Instance other) {
    return new Reading(name, other, notes, unit, rows, sections, ownNames, holds, interpretation);
  }

  Reading with(Holds held) {
    return new Reading(name, instance, notes, unit, rows, sections, ownNames, held, interpretation);
  }

  /** The same with every note that was made, and how the files were read. */
  public Reading with(List<String> said, Interpretation how) {
    return new Reading(
        name, instance, List.copyOf(said), unit, rows, sections, ownNames, holds, how);
  }

  /** The same with further notes. */
  public Reading noting(List<String> more) {
    return with(
        Stream.concat(notes.stream(), more.stream()).toList(),
        interpretation.adding(more, List.of()));
  }

  /** The same for jobs that are no longer the rows of their table. */
  public Reading withOtherJobs(Instance other) {
    return new Reading(name, other, notes, unit, null, sections, ownNames, holds, interpretation);
  }

  /** How the files were read, with the doubts that a result's plan raises too. */
  public Interpretation interpretation(Result result) {
    return result.hasPlan()
        ? interpretation.adding(List.of(), PlanDoubts.of(this, result.plan()))
        : interpretation;
  }

  /** What the user's table calls a machine type. */
  public String ownName(String type) {
    return ownNames.getOrDefault(type, type);
  }
}
