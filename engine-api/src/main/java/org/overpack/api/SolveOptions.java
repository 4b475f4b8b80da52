package org.overpack.api;

import java.io.OutputStream;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.overpack.spi.NFoldProgram;

/**
 * How to solve, and when to stop. Options are immutable, so each {@code with} method returns a
 * copy.
 *
 * <pre>{@code
 * SolveOptions options =
 *     SolveOptions.defaults().withEpsilon(0.01).withTimeLimit(Duration.ofSeconds(2));
 * }</pre>
 */
public final class SolveOptions {
  private static final BigDecimal SCHEME_EPSILON = new BigDecimal("0.05");
  private static final Duration DEFAULT_TIME_LIMIT = Duration.ofSeconds(10);
  private static final int MAX_THREADS = 1024;

  // The fields are written only on a fresh copy, before it is returned.
  private @Nullable BigDecimal epsilon;
  private @Nullable Duration timeLimit;
  private Method method = Method.AUTO;
  private @Nullable String backend;
  private long seed;
  private int threads = 2;
  private @Nullable Plan start;
  private Ties ties = Ties.EVEN;
  private @Nullable OutputStream certificate;
  private BooleanSupplier cancellation = () -> false;
  private Consumer<Progress> progressListener = progress -> {};
  private Consumer<NFoldProgram> ilpListener = program -> {};

  private SolveOptions() {}

  /** {@link Method#AUTO} to a proven optimum, for at most 10 seconds, on 2 threads. */
  public static SolveOptions defaults() {
    return new SolveOptions();
  }

  /** Stops once the cost is at most (1 + {@code epsilon}) times the lower bound. */
  public SolveOptions withEpsilon(BigDecimal epsilon) {
    String fault = Numbers.fault(epsilon);
    if (fault != null) {
      throw new InvalidInputException("epsilon", fault);
    }
    SolveOptions copy = copy();
    copy.epsilon = Numbers.plain(Numbers.compact(epsilon));
    return copy;
  }

  /** As {@link #withEpsilon(BigDecimal)}, with the decimal that the double prints as. */
  public SolveOptions withEpsilon(double epsilon) {
    return withEpsilon(Numbers.decimal("epsilon", epsilon));
  }

  /** Returns the best plan so far after this long. The first plan is always completed. */
  public SolveOptions withTimeLimit(Duration timeLimit) {
    if (timeLimit.isNegative()) {
      BigDecimal seconds =
          BigDecimal.valueOf(timeLimit.toSeconds())
              .add(BigDecimal.valueOf(timeLimit.toNanosPart(), 9));
      throw new InvalidInputException(
          "timeLimit",
          "must be at least 0 seconds, but is " + Numbers.plain(seconds).toPlainString());
    }
    SolveOptions copy = copy();
    copy.timeLimit = timeLimit;
    return copy;
  }

  /** Solves by this method. */
  public SolveOptions withMethod(Method method) {
    SolveOptions copy = copy();
    copy.method = Objects.requireNonNull(method, "method");
    return copy;
  }

  /** Uses the backend of this name. If it is missing or unusable, the solve is refused. */
  public SolveOptions withBackend(String name) {
    SolveOptions copy = copy();
    copy.backend = Objects.requireNonNull(name, "name");
    return copy;
  }

  /** Seeds the search. A run that ends before its time limit repeats exactly. */
  public SolveOptions withSeed(long seed) {
    SolveOptions copy = copy();
    copy.seed = seed;
    return copy;
  }

  /** Computes on at most this many threads. */
  public SolveOptions withThreads(int threads) {
    if (threads < 1 || threads > MAX_THREADS) {
      throw new InvalidInputException(
          "threads", "must be between 1 and " + MAX_THREADS + ", but is " + threads);
    }
    SolveOptions copy = copy();
    copy.threads = threads;
    return copy;
  }

  /**
   * Returns the best plan so far once {@code cancelled} is true. It is polled often and from
   * several threads. Interrupting the solving thread has the same effect.
   */
  public SolveOptions withCancellation(BooleanSupplier cancelled) {
    SolveOptions copy = copy();
    copy.cancellation = Objects.requireNonNull(cancelled, "cancelled");
    return copy;
  }

  /** Calls {@code listener}, one call at a time, whenever the plan or the bound improves. */
  public SolveOptions withProgressListener(Consumer<Progress> listener) {
    SolveOptions copy = copy();
    copy.progressListener = Objects.requireNonNull(listener, "listener");
    return copy;
  }

  /** Calls {@code listener}, one call at a time, with each ILP before a backend gets it. */
  public SolveOptions withIlpListener(Consumer<NFoldProgram> listener) {
    SolveOptions copy = copy();
    copy.ilpListener = Objects.requireNonNull(listener, "listener");
    return copy;
  }

  /**
   * Starts from this plan of the same instance, so that the result costs no more. Unlike {@link
   * Job#withOn}, it puts no price or limit on changing the plan.
   */
  public SolveOptions withStart(Plan start) {
    SolveOptions copy = copy();
    copy.start = Objects.requireNonNull(start, "start");
    return copy;
  }

  /** Chooses among plans of the same cost. The default is {@link Ties#EVEN}. */
  public SolveOptions withTies(Ties ties) {
    SolveOptions copy = copy();
    copy.ties = Objects.requireNonNull(ties, "ties");
    return copy;
  }

  /** Also writes a proof of the result's lower bound to this stream, which the caller closes. */
  public SolveOptions withCertificate(OutputStream certificate) {
    SolveOptions copy = copy();
    copy.certificate = Objects.requireNonNull(certificate, "certificate");
    return copy;
  }

  /** The gap to prove: as set, or else 0.05 for the scheme and 0 for the other methods. */
  public BigDecimal epsilon() {
    if (epsilon != null) {
      return epsilon;
    }
    return method == Method.SCHEME ? SCHEME_EPSILON : BigDecimal.ZERO;
  }

  /** The time limit. */
  public Duration timeLimit() {
    return timeLimit == null ? DEFAULT_TIME_LIMIT : timeLimit;
  }

  /** Whether a time limit was set. Without one, {@code balance} ends on counted work. */
  public boolean hasTimeLimit() {
    return timeLimit != null;
  }

  /** The method. */
  public Method method() {
    return method;
  }

  /** The backend asked for, or empty for the best usable one. */
  public Optional<String> backend() {
    return Optional.ofNullable(backend);
  }

  /** The seed. */
  public long seed() {
    return seed;
  }

  /** The most threads to compute on. */
  public int threads() {
    return threads;
  }

  /** The plan to start from, if one was given. */
  public Optional<Plan> start() {
    return Optional.ofNullable(start);
  }

  /** Which plan to prefer among plans of the same cost. */
  public Ties ties() {
    return ties;
  }

  /** Where to write a proof of the lower bound, if one was asked for. */
  public Optional<OutputStream> certificate() {
    return Optional.ofNullable(certificate);
  }

  /** The caller's cancellation signal. */
  public BooleanSupplier cancellation() {
    return cancellation;
  }

  /** The listener for improvements. */
  public Consumer<Progress> progressListener() {
    return progressListener;
  }

  /** The listener for ILPs. */
  public Consumer<NFoldProgram> ilpListener() {
    return ilpListener;
  }

  private SolveOptions copy() {
    SolveOptions copy = new SolveOptions();
    copy.epsilon = epsilon;
    copy.timeLimit = timeLimit;
    copy.method = method;
    copy.backend = backend;
    copy.seed = seed;
    copy.threads = threads;
    copy.cancellation = cancellation;
    copy.start = start;
    copy.ties = ties;
    copy.certificate = certificate;
    copy.progressListener = progressListener;
    copy.ilpListener = ilpListener;
    return copy;
  }
}
