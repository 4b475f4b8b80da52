package org.overpack.engine.backend;

import com.google.common.base.Throwables;
import java.math.BigInteger;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.overpack.api.NFoldResult;
import org.overpack.spi.NFoldProgram;
import org.overpack.spi.NFoldSolution;
import org.overpack.spi.NFoldStatus;

/**
 * A backend's answer after the exact check.
 *
 * @param fault that the backend threw or what the check disproved, which is also among the warnings
 */
public record Answer(
    String backend,
    NFoldStatus status,
    Optional<long[][]> point,
    Optional<BigInteger> objective,
    Optional<BigInteger> bound,
    Duration elapsed,
    List<String> warnings,
    Optional<String> fault,
    List<String> notes,
    Map<String, Long> statistics)
    implements NFoldResult {
  /** No answer, for this reason if there is one to tell. */
  static Answer none(String backend, Duration elapsed, List<String> warnings) {
    return new Answer(
        backend,
        NFoldStatus.UNKNOWN,
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        elapsed,
        warnings,
        Optional.empty(),
        List.of(),
        Map.of());
  }

  /** The answer of a backend that threw, with the stack trace as its notes. */
  static Answer thrown(String backend, Duration elapsed, Throwable thrown) {
    String fault = "backend " + backend + " failed: " + thrown;
    return new Answer(
        backend,
        NFoldStatus.UNKNOWN,
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        elapsed,
        List.of(fault),
        Optional.of(fault),
        Throwables.getStackTraceAsString(thrown)
            .lines()
            .map(line -> line.replace("\t", "    "))
            .toList(),
        Map.of());
  }

  /** Keeps what of a solution is consistent with the program and with a known feasible point. */
  static Answer check(
      String backend,
      NFoldProgram program,
      NFoldSolution solution,
      Optional<long[][]> known,
      Duration elapsed) {
    Optional<long[][]> point = solution.point();
    Optional<String> violation = point.flatMap(program::violation);
    if (violation.isPresent()) {
      return lied(
          backend,
          elapsed,
          "returned an invalid point (" + violation.get() + ")",
          Optional.empty(),
          Optional.empty());
    }
    Optional<BigInteger> objective = point.map(program::objective);
    Optional<BigInteger> bound =
        solution.status() == NFoldStatus.OPTIMAL ? objective : solution.bound();
    Optional<BigInteger> best =
        Stream.concat(objective.stream(), known.map(program::objective).stream())
            .min(Comparator.naturalOrder());
    if (best.isPresent() && solution.status() == NFoldStatus.INFEASIBLE) {
      return lied(
          backend, elapsed, "called a program infeasible that has a known point", point, objective);
    }
    Optional<BigInteger> claimed =
        Stream.concat(bound.stream(), solution.bound().stream()).max(Comparator.naturalOrder());
    if (best.isPresent() && claimed.isPresent() && claimed.get().compareTo(best.get()) > 0) {
      return lied(
          backend,
          elapsed,
          "claimed a bound of "
              + claimed.get()
              + ", but a point of objective "
              + best.get()
              + " exists",
          point,
          objective);
    }
    NFoldStatus status =
        objective.isPresent() && objective.equals(bound) ? NFoldStatus.OPTIMAL : solution.status();
    return new Answer(
        backend,
        status,
        point,
        objective,
        bound,
        elapsed,
        List.of(),
        Optional.empty(),
        List.of(),
        solution.statistics());
  }

  private static Answer lied(
      String backend,
      Duration elapsed,
      String what,
      Optional<long[][]> point,
      Optional<BigInteger> objective) {
    String lie = "backend " + backend + " " + what;
    return new Answer(
        backend,
        point.isPresent() ? NFoldStatus.FEASIBLE : NFoldStatus.UNKNOWN,
        point,
        objective,
        Optional.empty(),
        elapsed,
        List.of(lie),
        Optional.of(lie),
        List.of(),
        Map.of());
  }

  /** The same answer with other warnings and notes. */
  Answer with(List<String> allWarnings, List<String> allNotes) {
    return new Answer(
        backend,
        status,
        point,
        objective,
        bound,
        elapsed,
        allWarnings,
        fault,
        allNotes,
        statistics);
  }
}
