package org.overpack.engine.problem;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The best packing and the best bound of one problem. It belongs to one thread. */
public final class Incumbent {
  /** Decides when a search is done, and hears of each improvement. */
  public interface Owner {
    /** The least bound that makes a packing of this cost good enough. */
    long goal(long cost);

    /** The greatest cost that this bound makes good enough. */
    default long enough(long bound) {
      return bound;
    }

    /** A better packing was found. */
    default void improved(Packing packing, long cost, String step) {}

    /** A better bound was found. */
    default void raised(long bound, Evidence evidence) {}
  }

  private final Problem problem;
  private final Owner owner;
  private @Nullable Packing packing;
  private long cost = Problem.INFINITE;
  private long goal = Problem.INFINITE;
  private long exactBound;
  private long backendBound;
  private Evidence evidence = new Evidence.Untraced("quick bounds");

  /** Starts with no packing and a bound of 0. */
  public Incumbent(Problem problem, Owner owner) {
    this.problem = problem;
    this.owner = owner;
  }

  /** Keeps a packing if it is within the limits and the cheapest so far. */
  public boolean offer(Packing candidate, String step) {
    long candidateCost = problem.cost(candidate);
    if (candidateCost >= cost) {
      return false;
    }
    packing = candidate;
    cost = candidateCost;
    goal = owner.goal(cost);
    if (backendBound > cost) {
      backendBound = 0;
    }
    owner.improved(candidate, cost, step);
    return true;
  }

  /**
   * Records that no packing costs less. A backend's bound is dropped if the packing disproves it.
   *
   * @throws IllegalStateException if the packing disproves an exact bound, which is a bug
   */
  public void raise(long bound, Evidence why) {
    if (why.isExact() && bound > cost) {
      throw new IllegalStateException(
          why.step() + " proved " + bound + ", but a packing costs " + cost);
    }
    if (why.isExact() && bound > exactBound) {
      exactBound = bound;
      evidence = why;
      owner.raised(bound, why);
    } else if (bound > bound() && bound <= cost) {
      backendBound = bound;
      owner.raised(bound, why);
    }
  }

  /** A copy for another thread, which tells nobody of what it finds. */
  public Incumbent fork() {
    Incumbent fork = new Incumbent(problem, units -> owner.goal(units));
    fork.packing = packing;
    fork.cost = cost;
    fork.goal = goal;
    fork.exactBound = exactBound;
    return fork;
  }

  /** Takes the packing of a fork, if that is cheaper. */
  public void take(Incumbent fork, String step) {
    if (fork.cost < cost) {
      offer(fork.packing(), step);
    }
  }

  /** The problem. */
  public Problem problem() {
    return problem;
  }

  /** Whether there is a packing. */
  public boolean hasPacking() {
    return packing != null;
  }

  /** The best packing, which must exist. */
  public Packing packing() {
    return Objects.requireNonNull(packing);
  }

  /** The cost of the best packing, or {@link Problem#INFINITE}. */
  public long cost() {
    return cost;
  }

  /** No packing costs less. */
  public long bound() {
    return Math.max(exactBound, backendBound);
  }

  /** Whether the bound rests on no backend. */
  public boolean isExact() {
    return exactBound >= backendBound;
  }

  /** The evidence for the best exact bound. */
  public Evidence evidence() {
    return evidence;
  }

  /** The bound that would end the search. */
  public long goal() {
    return goal;
  }

  /** The cost that would end the search. */
  public long enough() {
    return owner.enough(bound());
  }

  /** Whether the search is done. */
  public boolean closed() {
    return bound() >= goal;
  }
}
