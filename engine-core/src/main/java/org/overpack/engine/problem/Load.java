package org.overpack.engine.problem;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.overpack.engine.control.Work;

/**
 * The jobs on one machine, or those that are skipped: whether another fits, and what they cost. It
 * holds the state of every term of a machine: resources, conflicts, setups, scenarios, timing and
 * the set cost.
 *
 * <p>Taking a job off never breaks a term and never costs more. The searches and the covering model
 * rest on that.
 */
public final class Load {
  private static final Kind SKIPPING = new Kind(Problem.INFINITE, Problem.INFINITE, 0, 0, 1);

  private static final int[] NO_SETUPS = {};

  private final Problem problem;
  private final int kindIndex;
  private final Kind kind;
  private final KindTerms terms;
  private final @Nullable Ledger ledger;
  private final long[] used;
  private final @Nullable Tally rareUsed;

  /** How many of the jobs need each setup. */
  private final @Nullable Tally needed;

  private final @Nullable ScenarioLoads scenarios;
  private int[] jobs = new int[8];

  /** For each job, the bits of the labels that it avoids. */
  private long[] avoided = new long[8];

  private int count;
  private int setups;
  private long volume;
  private long charged;

  /** How many jobs a branch keeps on time, and how many it makes late. */
  private int onTime;

  private int late;

  /**
   * An empty machine of a kind, or no job {@link Packing#SKIPPED}.
   *
   * @param ledger the budgets that it draws on, or null if they are kept elsewhere
   */
  public Load(Problem problem, int kind, @Nullable Ledger ledger) {
    this.problem = problem;
    this.ledger = problem.budgets().isEmpty() ? null : ledger;
    kindIndex = kind;
    boolean machine = kind != Packing.SKIPPED;
    this.kind = machine ? problem.kind(kind) : SKIPPING;
    terms = machine ? problem.terms(kind) : KindTerms.NONE;
    used = new long[terms.limits().length];
    rareUsed = terms.rareLimits().length() > 0 ? new Tally() : null;
    needed = machine && problem.setups() > 0 ? new Tally() : null;
    scenarios =
        machine && problem.scenarios() > 0
            ? new ScenarioLoads(
                problem.job(0).charges().usual().scenarios(), terms.lateness().capacity())
            : null;
  }

  /**
   * Whether one more job of a class keeps the limits. Only {@link #cost} tells of a limit on risk
   * or of a forbidden set.
   */
  public boolean admits(int sizeClass) {
    ClassTerms job = problem.job(sizeClass);
    if (kindIndex == Packing.SKIPPED) {
      return job.maySkip() && (ledger == null || ledger.affords(job.skipping().budgets()));
    }
    long size = problem.size(sizeClass);
    long limit =
        onTime > 0 || job.timing().sort() == Timing.Sort.ON_TIME ? kind.capacity() : kind.limit();
    Charge charge = job.charges().on(terms);
    return hasRoom(size, charge, limit)
        && job.places().allows(kindIndex)
        && !(job.conflicts().any() && conflicts(job.conflicts()))
        && ((job.setups().isEmpty() && (count > 0 || ledger == null))
            || hasRoomOncePrepared(job, size, charge, limit));
  }

  private boolean hasRoom(long size, Charge charge, long limit) {
    if (volume + size + charge.extraSize() > limit) {
      return false;
    }
    long[] uses = charge.uses();
    long[] limits = terms.limits();
    for (int r = 0; r < used.length; r++) {
      if (used[r] + uses[r] > limits[r]) {
        return false;
      }
    }
    SparseVector rare = charge.rareUses();
    for (int entry = 0; rareUsed != null && entry < rare.length(); entry++) {
      int r = rare.index(entry);
      if (rareUsed.of(r) + rare.amount(entry) > terms.rareLimits().of(r, KindTerms.NO_LIMIT)) {
        return false;
      }
    }
    return ledger == null || ledger.affords(charge.budgets());
  }

  /** Opens the machine and makes the job's setups on trial. */
  private boolean hasRoomOncePrepared(ClassTerms job, long size, Charge charge, long limit) {
    boolean fits = count > 0 || ledger == null || ledger.affords(terms.opening());
    bookOpening(1);
    int made = 0;
    for (; made < job.setups().size() && fits; made++) {
      if (!hasSetup(job.setups().get(made))) {
        Charge setup = problem.setup(job.setups().get(made)).on(terms);
        fits = hasRoom(0, setup, limit);
        book(0, setup, 1);
      }
    }
    fits = fits && hasRoom(size, charge, limit);
    while (made-- > 0) {
      if (!hasSetup(job.setups().get(made))) {
        book(0, problem.setup(job.setups().get(made)).on(terms), -1);
      }
    }
    bookOpening(-1);
    return fits;
  }

  private boolean conflicts(Conflicts other) {
    for (int j = 0; j < count; j++) {
      if ((avoided[j] & other.markBits) != 0 && other.with(problem.job(jobs[j]).conflicts())) {
        return true;
      }
    }
    return false;
  }

  /** Adds a job. */
  public void add(int sizeClass) {
    bookOpening(1);
    if (count == jobs.length) {
      jobs = Arrays.copyOf(jobs, 2 * count);
      avoided = Arrays.copyOf(avoided, 2 * count);
    }
    avoided[count] = problem.job(sizeClass).conflicts().avoidBits;
    jobs[count++] = sizeClass;
    change(sizeClass, 1);
  }

  /** Takes off a job that is there. The last job takes its position. */
  public void remove(int sizeClass) {
    int at = count - 1;
    while (jobs[at] != sizeClass) {
      at--;
    }
    jobs[at] = jobs[--count];
    avoided[at] = avoided[count];
    change(sizeClass, -1);
    bookOpening(-1);
  }

  /** Books or releases what the machine itself uses, if it holds no job. */
  private void bookOpening(int sign) {
    if (count == 0 && ledger != null) {
      ledger.book(terms.opening(), sign);
    }
  }

  private void change(int sizeClass, int sign) {
    ClassTerms job = problem.job(sizeClass);
    for (int s = 0; needed != null && s < job.setups().size(); s++) {
      int setup = job.setups().get(s);
      if (needed.add(setup, sign) == Math.max(0, sign)) {
        setups += sign;
        put(0, problem.setup(setup).on(terms), sign);
      }
    }
    put(
        problem.size(sizeClass),
        kindIndex == Packing.SKIPPED ? job.skipping() : job.charges().on(terms),
        sign);
    onTime += job.timing().sort() == Timing.Sort.ON_TIME ? sign : 0;
    late += job.timing().isLate() ? sign : 0;
  }

  private void put(long size, Charge charge, int sign) {
    book(size, charge, sign);
    if (scenarios != null && sign > 0) {
      scenarios.add(charge.scenarios());
    } else if (scenarios != null) {
      scenarios.remove(charge.scenarios());
    }
  }

  private void book(long size, Charge charge, int sign) {
    volume += sign * (size + charge.extraSize());
    charged += sign * charge.cost();
    for (int r = 0; r < used.length; r++) {
      used[r] += sign * charge.uses()[r];
    }
    for (int entry = 0; rareUsed != null && entry < charge.rareUses().length(); entry++) {
      rareUsed.add(charge.rareUses().index(entry), sign * charge.rareUses().amount(entry));
    }
    if (ledger != null) {
      ledger.book(charge.budgets(), sign);
    }
  }

  /** The kind of the machine, or {@link Packing#SKIPPED}. */
  public int kind() {
    return kindIndex;
  }

  /** The number of jobs. */
  public int count() {
    return count;
  }

  /** The class of the job at a position. */
  public int job(int position) {
    return jobs[position];
  }

  /** A copy of the classes of the jobs. */
  public int[] jobs() {
    return Arrays.copyOf(jobs, count);
  }

  /** The total size of the jobs and their setups. */
  public long volume() {
    return volume;
  }

  /** How much is used of a resource that many jobs use. */
  public long used(int resource) {
    return used[resource];
  }

  /** Whether any of the jobs needs a setup. */
  public boolean hasSetup(int setup) {
    return needed != null && needed.of(setup) > 0;
  }

  /** How many setups the jobs need. */
  public int setupCount() {
    return setups;
  }

  /** The setups that the jobs need, increasing. */
  public int[] setups() {
    if (setups == 0) {
      return NO_SETUPS;
    }
    BitSet made = new BitSet();
    for (int j = 0; j < count; j++) {
      problem.job(jobs[j]).setups().forEach(made::set);
    }
    return made.stream().toArray();
  }

  /** What the open machine uses of the budgets. */
  public SparseVector budgets() {
    SparseVector sum = terms.opening();
    for (int j = 0; j < count; j++) {
      sum = sum.plus(problem.charge(jobs[j], kindIndex).budgets());
    }
    for (int setup : setups()) {
      sum = sum.plus(problem.setup(setup).on(terms).budgets());
    }
    return sum;
  }

  /** Whether a branch requires overtime on the machine, and its load has none. */
  public boolean lacksOvertime() {
    return late > 0 && volume <= kind.capacity();
  }

  /** Writes the load less the capacity in each scenario. */
  void excess(long[] into) {
    Objects.requireNonNull(scenarios).copyTo(into);
  }

  /**
   * The open machine's fixed cost and overtime; {@link Problem#INFINITE} if it is late too often.
   */
  public long tariffCost() {
    if (late > 0) {
      long paidFor = leastLateLoad();
      return paidFor > kind.limit() ? Problem.INFINITE : kind.cost(paidFor);
    }
    if (scenarios == null) {
      return kind.cost(volume);
    }
    KindTerms.Lateness lateness = terms.lateness();
    long overtime = scenarios.overtime(volume);
    boolean tooOften =
        overtime > 0
            && lateness.maxLate() < problem.scenarios()
            && scenarios.late() > lateness.maxLate();
    return tooOften || overtime > lateness.maxOvertime()
        ? Problem.INFINITE
        : kind.fixed() + kind.rate() * overtime;
  }

  /**
   * A branch requires overtime, so the machine is charged for at least one unit of it. If the job
   * that the branch is on fits alone, it is also charged for one more job beside that.
   */
  private long leastLateLoad() {
    long load = Math.max(volume, kind.capacity() + 1);
    for (int j = 0; j < count; j++) {
      Timing timing = problem.job(jobs[j]).timing();
      if (timing.isLate() && timing.lateSize() <= kind.capacity()) {
        load = Math.max(load, timing.lateSize() + problem.minSize());
      }
    }
    return load;
  }

  /** What the problem's {@link SetCost} adds, which may be {@link Problem#INFINITE}. */
  public long setCost() {
    SetCost setCost = problem.setCost();
    if (setCost == null || count == 0 || terms.id() < 0) {
      return 0;
    }
    return setCost.of(
        terms.id(),
        Arrays.stream(jobs, 0, count)
            .mapToObj(problem::job)
            .flatMap(job -> job.names().stream())
            .sorted()
            .toList());
  }

  /** All that the jobs cost here, which is nothing if there are none. */
  public long cost() {
    return count == 0
        ? 0
        : Math.min(
            Problem.INFINITE, Math.min(Problem.INFINITE, tariffCost() + charged) + setCost());
  }

  /**
   * The {@link #cost} with one more job of a class, or {@link Problem#INFINITE} if that breaks a
   * term.
   */
  public long costWith(int sizeClass) {
    if (!admits(sizeClass)) {
      return Problem.INFINITE;
    }
    ClassTerms job = problem.job(sizeClass);
    if (scenarios == null
        && job.setups().isEmpty()
        && late == 0
        && !job.timing().isLate()
        && problem.setCost() == null) {
      Charge charge = problem.charge(sizeClass, kindIndex);
      return kind.cost(volume + problem.size(sizeClass) + charge.extraSize())
          + charged
          + charge.cost();
    }
    add(sizeClass);
    long cost = cost();
    remove(sizeClass);
    return cost;
  }

  /** About how much work it is to add a job and ask for the cost. */
  public long work() {
    return Work.SEARCH_NODE.times(problem.setCost() == null ? 1 : 10)
        + Work.ELEMENT.times(scenarios == null ? 0 : problem.scenarios() / 8);
  }
}
