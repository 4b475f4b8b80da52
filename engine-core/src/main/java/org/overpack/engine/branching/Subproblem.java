package org.overpack.engine.branching;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.overpack.engine.master.WarmStart;
import org.overpack.engine.model.Configuration;
import org.overpack.engine.model.Duals;
import org.overpack.engine.model.Model;
import org.overpack.engine.model.Pick;
import org.overpack.engine.model.SideRow;
import org.overpack.engine.problem.ClassTerms;
import org.overpack.engine.problem.Packing;
import org.overpack.engine.problem.Problem;

/**
 * The solutions that keep some {@link Branch}es, as a model of the same form. Classes and kinds
 * keep their numbers. A job that a branch treats apart from its class becomes a new last class.
 *
 * @param origin for each new class, the whole problem's classes of its jobs
 * @param parts the classes that the last branch made a new job of, if it did
 */
public record Subproblem(Model whole, Model model, List<int[]> origin, int[] parts, int depth) {
  private static final int[] NO_PARTS = {};

  /** Every solution of a model. */
  public static Subproblem of(Model whole) {
    return new Subproblem(whole, whole, List.of(), NO_PARTS, 0);
  }

  /** The jobs and machines, with the branches among their terms. */
  public Problem problem() {
    return model.problem();
  }

  /** The same solutions, described by other side rows. */
  public Subproblem withRows(List<SideRow> rows) {
    return new Subproblem(whole, model.withRows(rows), origin, NO_PARTS, depth);
  }

  /** The solutions whose machines have loads in these ranges. */
  public Subproblem withLoadRanges(long[] ranges) {
    return new Subproblem(whole, model.withLoadRanges(ranges), origin, parts, depth);
  }

  /** The same for a pool. */
  public Subproblem covering() {
    return new Subproblem(whole, model.covering(), origin, parts, depth);
  }

  Subproblem with(Problem restricted) {
    return new Subproblem(
        whole,
        restricted.equals(problem()) ? model : model.on(restricted),
        origin,
        NO_PARTS,
        depth + 1);
  }

  Subproblem withRow(SideRow.Count row) {
    Stream<SideRow> kept = model.rows().stream().filter(old -> !row.limitsLike(old));
    return withRows(Stream.concat(kept, Stream.of(row)).toList()).with(problem());
  }

  /** Takes a job from each of these classes, and makes them one job with these terms. */
  Subproblem withNewJob(ClassTerms terms, int... classes) {
    Subproblem named =
        new Subproblem(
            whole,
            model.on(problem().withNewJob(terms, classes)),
            Stream.concat(origin.stream(), Stream.of(lift(classes))).toList(),
            classes,
            depth + 1);
    return new Subproblem(
        whole,
        named.model.withRows(model.rows().stream().map(named::lower).toList()),
        named.origin,
        classes,
        depth + 1);
  }

  /** A cut of the parent, with the new job in it if that keeps the parity of every column. */
  private SideRow lower(SideRow row) {
    if (row instanceof SideRow.OddSet cut
        && Arrays.stream(parts).filter(cut.classes()::get).count() % 2 == 1) {
      BitSet classes = (BitSet) cut.classes().clone();
      classes.set(problem().classes() - 1);
      return new SideRow.OddSet(classes, cut.kinds());
    }
    return row;
  }

  /** What the parent's columns can be here, after this branch. */
  public List<Configuration> lower(Branch branch, List<Configuration> columns) {
    List<Configuration> kept = new ArrayList<>(columns.size());
    Set<Configuration> changed = new LinkedHashSet<>();
    for (Configuration column : columns) {
      if (branch.touches(column)) {
        changed.addAll(variants(column));
      } else {
        kept.add(column);
      }
    }
    if (parts.length > 0) {
      kept.forEach(changed::remove);
    }
    kept.addAll(changed);
    return kept;
  }

  /**
   * Where the parent's LP ended, in terms of this subproblem. A basic column that has no place here
   * stays as it was.
   */
  public WarmStart lower(Branch branch, WarmStart start) {
    List<Configuration> basic =
        start.basic().stream()
            .map(
                column ->
                    branch.touches(column)
                        ? variants(column).stream().findFirst().orElse(column)
                        : column)
            .toList();
    double[] prices = Arrays.copyOf(start.centre().job(), problem().classes());
    for (int part : parts) {
      prices[prices.length - 1] += prices[part];
    }
    Set<WarmStart.Row> slack = new HashSet<>(start.slack());
    if (branch instanceof Branch.Count count) {
      slack.add(new WarmStart.Side(count.row()));
    }
    return new WarmStart(
        basic,
        lower(branch, start.columns()),
        slack,
        start.shortfall(),
        new Duals(
            prices,
            new double[1],
            Arrays.copyOf(start.centre().row(), problem().budgets().size())));
  }

  /**
   * Whether a column keeps the terms of this subproblem, given that it kept those before the
   * branch.
   */
  public boolean keeps(Branch branch, Configuration column) {
    return !branch.touches(column)
        || Configuration.ofJobs(problem(), column.kind(), column.jobs()).isValid();
  }

  /**
   * A column with the new job in place of its parts, and the column as it is. Solutions may cover a
   * job twice, so each sheds the jobs that its classes no longer have.
   */
  private List<Configuration> variants(Configuration column) {
    List<Integer> jobs = new ArrayList<>(Ints.asList(column.jobs()));
    List<int[]> variants = new ArrayList<>(List.of(column.jobs()));
    if (parts.length > 0 && Arrays.stream(parts).boxed().allMatch(jobs::remove)) {
      jobs.add(problem().classes() - 1);
      variants.add(0, Ints.toArray(jobs));
    }
    return variants.stream()
        .map(variant -> Configuration.ofJobs(problem(), column.kind(), available(variant)))
        .filter(Configuration::isValid)
        .toList();
  }

  private int[] available(int[] increasing) {
    return IntStream.range(0, increasing.length)
        .filter(
            j ->
                j < problem().count(increasing[j])
                    || increasing[j - problem().count(increasing[j])] != increasing[j])
        .map(j -> increasing[j])
        .toArray();
  }

  /**
   * The packing of the whole problem that these machines stand for; null if they leave a job that
   * needs a place.
   */
  public @Nullable Packing packing(List<Pick> picks) {
    return whole.packing(
        picks.stream()
            .map(
                pick ->
                    new Pick(
                        Configuration.ofJobs(
                            whole.problem(),
                            pick.configuration().kind(),
                            lift(pick.configuration().jobs())),
                        pick.machines()))
            .toList());
  }

  private int[] lift(int[] jobs) {
    int first = whole.problem().classes();
    return Arrays.stream(jobs)
        .flatMap(k -> k < first ? IntStream.of(k) : Arrays.stream(origin.get(k - first)))
        .toArray();
  }
}
