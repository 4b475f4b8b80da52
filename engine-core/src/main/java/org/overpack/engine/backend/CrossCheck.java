package org.overpack.engine.backend;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.overpack.api.NFoldResult;
import org.overpack.api.SolveOptions;
import org.overpack.api.Verification;
import org.overpack.engine.control.Deadline;
import org.overpack.spi.NFoldProgram;
import org.overpack.spi.NFoldStatus;

/** Programs solved by every usable backend, with their answers compared. */
public record CrossCheck(Verification.Verdict verdict, List<Verification.Comparison> comparisons)
    implements Verification {
  private record Compared(
      NFoldProgram program, List<NFoldResult> answers, Verdict verdict, List<String> contradictions)
      implements Comparison {}

  /** Solves each program on each backend, with the options' time limit for every call. */
  public static Verification of(
      Catalog catalog, List<NFoldProgram> programs, SolveOptions options) {
    List<Catalog.Entry> usable =
        catalog.lineUp(Optional.empty()).stream()
            .filter(entry -> entry.unavailableReason(true).isEmpty())
            .toList();
    List<Comparison> comparisons = new ArrayList<>();
    for (NFoldProgram program : programs) {
      List<Answer> answers = new ArrayList<>();
      for (Catalog.Entry entry : usable) {
        Deadline deadline = new Deadline(options.timeLimit(), options.cancellation());
        Answer answer =
            BackendCall.make(entry, program, Backends.limits(deadline), deadline).answer();
        answers.add(
            answer.with(
                Stream.concat(answer.warnings().stream(), entry.warnings().stream()).toList(),
                answer.notes()));
      }
      comparisons.add(compare(program, answers));
    }
    Set<Verdict> verdicts =
        comparisons.stream().map(Comparison::verdict).collect(Collectors.toSet());
    Verdict verdict =
        Stream.of(Verdict.CONTRADICTED, Verdict.AGREED)
            .filter(verdicts::contains)
            .findFirst()
            .orElse(Verdict.INCONCLUSIVE);
    return new CrossCheck(verdict, List.copyOf(comparisons));
  }

  private static Comparison compare(NFoldProgram program, List<Answer> answers) {
    List<String> contradictions = new ArrayList<>();
    Optional<Answer> best =
        answers.stream()
            .filter(answer -> answer.objective().isPresent())
            .min(Comparator.comparing(answer -> answer.objective().orElseThrow()));
    int proofs = 0;
    for (Answer answer : answers) {
      answer.fault().ifPresent(contradictions::add);
      boolean infeasible = answer.status() == NFoldStatus.INFEASIBLE;
      proofs += infeasible || answer.status() == NFoldStatus.OPTIMAL ? 1 : 0;
      if (best.isPresent()) {
        BigInteger objective = best.get().objective().orElseThrow();
        if (infeasible
            || answer.bound().filter(bound -> bound.compareTo(objective) > 0).isPresent()) {
          String claim =
              infeasible
                  ? "there is no point"
                  : "no point is below " + answer.bound().orElseThrow();
          contradictions.add(
              answer.backend()
                  + " claims that "
                  + claim
                  + ", but "
                  + best.get().backend()
                  + " found one of objective "
                  + objective);
        }
      }
    }
    Verdict verdict =
        !contradictions.isEmpty()
            ? Verdict.CONTRADICTED
            : proofs >= 2 ? Verdict.AGREED : Verdict.INCONCLUSIVE;
    return new Compared(program, List.copyOf(answers), verdict, List.copyOf(contradictions));
  }
}
