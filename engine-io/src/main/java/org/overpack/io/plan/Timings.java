package org.overpack.io.plan;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.function.Consumer;
import org.overpack.api.Instance;
import org.overpack.api.Job;
import org.overpack.io.text.Notation;

/** Takes the noise out of measured times, whose last digits would only slow a search down. */
public final class Timings {
  /** A fraction with more digits than this was written by a timer, and not by a person. */
  private static final int MOST_TYPED_DIGITS = 9;

  private static final int DIGITS_OF_THE_MEAN = 4;

  private Timings() {}

  /**
   * The split of sizes that are rounded down, so that its lower bound holds for the true ones too.
   * Together they lose less than a thousandth of their total.
   */
  public static InputProblem rounded(InputProblem problem, Consumer<String> notes) {
    List<Job> jobs = problem.instance().jobs();
    if (jobs.stream()
        .map(job -> job.size().stripTrailingZeros())
        .noneMatch(size -> size.scale() > 0 && size.precision() > MOST_TYPED_DIGITS)) {
      return problem;
    }
    BigDecimal total = jobs.stream().map(Job::size).reduce(BigDecimal.ZERO, BigDecimal::add);
    BigDecimal mean = total.divide(BigDecimal.valueOf(jobs.size()), MathContext.DECIMAL64);
    int scale = Math.max(0, DIGITS_OF_THE_MEAN - (mean.precision() - mean.scale()));
    Instance.Builder builder = InputProblem.builder(problem.instance(), List.of());
    for (Job job : jobs) {
      builder.addJob(job.withSize(job.size().setScale(scale, RoundingMode.DOWN)));
    }
    String step = new Notation(false, problem.reading().unit()).size(BigDecimal.valueOf(1, scale));
    String note = problem.reading().name() + ": timings are rounded down to " + step;
    notes.accept(note);
    Instance instance = builder.build();
    return InputProblem.balancing(
        problem.reading().with(instance).noting(List.of(note)), instance.machines(), null);
  }
}
