package org.overpack.cli.shard;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.overpack.api.Instance;
import org.overpack.api.InvalidInputException;
import org.overpack.api.Job;
import org.overpack.io.input.Reading;
import org.overpack.io.input.Settings;
import org.overpack.io.runners.Runner;
import org.overpack.io.runners.TestReports;
import org.overpack.io.table.quantity.Unit;
import org.overpack.io.text.Notation;
import org.overpack.io.text.Words;

/** The jobs to split: each thing that must run, once, with its time from the last run. */
public final class Suite {
  private static final int NAMED = 3;

  private final Reading timings;
  private final Settings settings;
  private final @Nullable Runner runner;
  private final List<String> notes = new ArrayList<>();

  private Suite(Reading timings, Settings settings) {
    this.timings = timings;
    this.settings = settings;
    runner = Runner.of(settings);
  }

  /** The jobs in the list of {@code tests}, or those that have timings if there is no list. */
  public static Reading of(
      Reading timings, @Nullable List<String> tests, Settings settings, Consumer<String> listener) {
    Suite suite = new Suite(timings, settings);
    Reading reading = suite.runner == null && tests == null ? timings : suite.read(tests);
    suite.notes.forEach(listener);
    return reading.noting(suite.notes);
  }

  private Reading read(@Nullable List<String> tests) {
    List<Job> timed = timings.instance().jobs();
    List<String> names =
        timed.stream()
            .map(job -> runner == null ? job.id() : RunnerSyntax.job(runner, job.id()))
            .toList();
    if (tests == null) {
      notes.add(timings.name() + ": a test that has no timing is on no shard; give --tests FILE");
      if (names.equals(timed.stream().map(Job::id).toList())) {
        return timings;
      }
    }
    // Sorted, since two shards may have listed the same tests in different orders.
    Collection<String> listed = tests == null ? new LinkedHashSet<>(names) : new TreeSet<>(tests);
    TimingMatch match = new TimingMatch(runner, listed, names);
    Map<String, Job> jobs = new HashMap<>();
    List<String> gone = new ArrayList<>();
    for (int k = 0; k < timed.size(); k++) {
      Job job = timed.get(k);
      String id = match.jobOf(names.get(k));
      if (id == null) {
        gone.add(job.id());
      } else {
        BigDecimal time = job.size().multiply(BigDecimal.valueOf(job.count()));
        jobs.merge(id, job.withId(id).withCount(1).withSize(time), this::joined);
      }
    }
    Unit unit = Unit.named(Objects.requireNonNullElse(timings.unit(), ""));
    BigDecimal guess =
        TestReports.guess(settings, unit, jobs.values().stream().map(Job::size).toList());
    note("dropped the timings of tests that are not listed", gone);
    note(
        "tests with no timing count as " + new Notation(false, timings.unit()).size(guess),
        listed.stream().filter(id -> !jobs.containsKey(id)).toList());
    Instance.Builder builder = Instance.builder();
    listed.forEach(id -> builder.addJob(jobs.getOrDefault(id, Job.of(guess).withId(id))));
    timings.instance().machines().forEach(builder::addMachine);
    return timings.withOtherJobs(builder.build());
  }

  private Job joined(Job one, Job other) {
    if (!one.together().equals(other.together()) || !one.apart().equals(other.apart())) {
      throw new InvalidInputException(
          timings.name(),
          "the tests in " + Words.quoted(one.id()) + " run as one job, but their rules differ");
    }
    return one.withSize(one.size().add(other.size()));
  }

  private void note(String what, List<String> tests) {
    if (!tests.isEmpty()) {
      List<String> names = tests.stream().map(Words::quoted).toList();
      notes.add(timings.name() + ": " + what + ": " + Words.some(names, NAMED));
    }
  }
}
