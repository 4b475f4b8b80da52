package org.overpack.engine.backend;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.overpack.api.InvalidInputException;
import org.overpack.api.NFoldResult;
import org.overpack.api.SolveOptions;
import org.overpack.engine.backend.BackendCall.Outcome;
import org.overpack.engine.backend.BackendCall.Reply;
import org.overpack.engine.control.Deadline;
import org.overpack.engine.ilp.IlpUnits;
import org.overpack.spi.NFoldLimits;
import org.overpack.spi.NFoldProgram;
import org.overpack.spi.NFoldStatus;

/**
 * The backends of one solve. A program goes to the first in line that takes it. One that fails or
 * lies is not asked again, and one that was asked for by name is never replaced.
 */
public final class Backends {
  private final List<Catalog.Entry> line;
  private final Deadline deadline;
  private final Consumer<NFoldProgram> listener;
  private final Map<String, String> warnings = new LinkedHashMap<>();
  private final Set<String> refusals = new LinkedHashSet<>();
  private final List<String> stackTraces = new ArrayList<>();
  private final boolean named;
  private String name;
  private int ilps;
  private IlpUnits units = IlpUnits.ONE;

  /**
   * Lines up the backends for these options.
   *
   * @throws InvalidInputException if they name one that is missing or unavailable
   */
  public static Function<Deadline, Backends> lineUp(Catalog catalog, SolveOptions options) {
    List<Catalog.Entry> line = catalog.lineUp(options.backend());
    return deadline -> new Backends(line, deadline, options);
  }

  private Backends(List<Catalog.Entry> line, Deadline deadline, SolveOptions options) {
    named = options.backend().isPresent();
    this.line = new ArrayList<>(line);
    this.deadline = deadline;
    listener = options.ilpListener();
    name = line.get(0).name();
  }

  private Backends(String name, Deadline deadline) {
    line = new ArrayList<>();
    named = false;
    listener = program -> {};
    this.name = name;
    this.deadline = deadline;
  }

  /** An empty line, for a search that must not depend on a backend. */
  public Backends none() {
    return new Backends(name, deadline);
  }

  /** Limits with the solve's deadline and cancellation. */
  public NFoldLimits limits() {
    return limits(deadline);
  }

  static NFoldLimits limits(Deadline deadline) {
    return NFoldLimits.within(deadline.remaining()).withCancellation(deadline::cancelled);
  }

  /** Solves a caller's own program. The answer has the warnings of every backend tried. */
  public static NFoldResult solveAlone(
      Catalog catalog, NFoldProgram program, SolveOptions options) {
    Function<Deadline, Backends> lineUp = lineUp(catalog, options);
    Backends backends = lineUp.apply(new Deadline(options.timeLimit(), options.cancellation()));
    Answer answer =
        backends.solve(program, backends.limits().withGap(options.epsilon().doubleValue()));
    return answer.with(
        Stream.concat(
                backends.warnings().stream(),
                answer.status() == NFoldStatus.UNKNOWN
                    ? backends.refusals.stream()
                    : Stream.empty())
            .toList(),
        backends.notes());
  }

  /** What the integers of the next programs stand for. */
  public IlpUnits units() {
    return units;
  }

  /** Says what the integers of the next programs stand for. */
  public void setUnits(IlpUnits next) {
    units = next;
  }

  /** Whether the user asked for the backend by name. */
  public boolean isNamed() {
    return named;
  }

  /** Why backends that were not asked for by name declined programs, and where any threw. */
  public List<String> notes() {
    return Stream.concat(refusals.stream(), stackTraces.stream()).toList();
  }

  /** Whether any backend is still in line. */
  public boolean any() {
    return !line.isEmpty();
  }

  /** The checked answer to a program. A start point that is not feasible is a bug, and throws. */
  public Answer solve(NFoldProgram program, NFoldLimits limits) {
    limits
        .start()
        .flatMap(program::violation)
        .ifPresent(
            fault -> {
              throw new IllegalStateException("the start point is not feasible: " + fault);
            });
    listener.accept(program);
    Answer answer = Answer.none(name, Duration.ZERO, List.of());
    boolean handedOver = false;
    for (Catalog.Entry entry : List.copyOf(line)) {
      Reply reply = BackendCall.make(entry, program, limits, deadline);
      answer = reply.answer();
      if (reply.outcome() == Outcome.REFUSED && !named) {
        refusals.addAll(answer.warnings());
      } else {
        answer
            .warnings()
            .forEach(warning -> warnings.putIfAbsent(entry.name() + reply.outcome(), warning));
      }
      stackTraces.addAll(answer.notes());
      if (reply.outcome() == Outcome.ANSWERED || reply.outcome() == Outcome.FAILED) {
        name = entry.name();
        handedOver = true;
        entry.warnings().forEach(warning -> warnings.putIfAbsent(warning, warning));
      }
      if (reply.outcome() == Outcome.ANSWERED) {
        break;
      }
      if (reply.outcome() != Outcome.REFUSED) {
        line.remove(entry);
      }
      if (deadline.passed()) {
        break;
      }
    }
    ilps += handedOver ? 1 : 0;
    return answer;
  }

  /** Drops the backend whose bound a plan has since disproved. */
  public void distrust() {
    warnings.putIfAbsent(
        name + Outcome.FAILED, "backend " + name + " claimed a bound that a later plan disproved");
    line.removeIf(entry -> entry.name().equals(name));
  }

  /** The backend that took a program last, or else the first in line. */
  public String name() {
    return name;
  }

  /** How many programs a backend took, whatever came of them. */
  public int ilps() {
    return ilps;
  }

  /** The first fault of each sort that each backend had. */
  public List<String> warnings() {
    return List.copyOf(warnings.values());
  }
}
