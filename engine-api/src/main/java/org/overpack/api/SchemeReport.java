package org.overpack.api;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.overpack.spi.NFoldStatus;

/** What each stage of the approximation scheme did in one run. */
public interface SchemeReport {
  /**
   * The share of epsilon given to each source of error: {@code smallJobs}, {@code rounding}, {@code
   * ilpGap}, {@code shifting}, {@code grouping} and {@code carryGrid}, in that order.
   */
  Map<String, Double> budget();

  /** How many size classes the rounding left. */
  int sizeClasses();

  /** How many machines the shifting left empty. */
  int deletedMachines();

  /** The groups of machines, from the smallest capacities to the largest. */
  List<Group> groups();

  /** How many states of carried volume the shortest path looked at. */
  int states();

  /** Each ILP handed to the backend, in order. */
  List<Ilp> ilps();

  /** For unlimited machines: the cost is at most (1 + epsilon) times the optimum, plus this. */
  Optional<BigDecimal> additiveTerm();

  /** A group of machines of similar capacity, and the path's step through it. */
  interface Group {
    /** How many machines it has. Unlimited types count as the most that could be used. */
    long machines();

    /** The smallest capacity in it. */
    BigDecimal minCapacity();

    /** The largest capacity in it. */
    BigDecimal maxCapacity();

    /** How many size classes it owns. */
    int sizeClasses();

    /** The volume that the chosen path carries into it from the groups below. */
    BigDecimal carriedIn();
  }

  /** One call of the backend. */
  interface Ilp {
    /** The position of its group in {@link SchemeReport#groups()}. */
    int group();

    /** The number of global rows. */
    int rows();

    /** The number of bricks. */
    int bricks();

    /** The number of variables. */
    int variables();

    /** The backend that got it. */
    String backend();

    /** The backend's answer, after checking. */
    NFoldStatus status();

    /** How long it took. */
    Duration elapsed();
  }
}
