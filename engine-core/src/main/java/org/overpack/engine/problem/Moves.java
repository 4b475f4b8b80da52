package org.overpack.engine.problem;

import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;

/**
 * What it takes to put a job anywhere but where it is now. A group of jobs can have several homes.
 *
 * @param cost the price of moving all of it
 * @param count how many jobs that moves
 * @param skipped how many moves it counts as to leave it out
 */
public record Moves(long cost, int count, int skipped, List<Home> homes) {
  /** The job is on no machine. */
  public static final Moves NONE = new Moves(0, 0, 0, List.of());

  /** A kind, and the part of the price and the count that is spared there. */
  public record Home(int kind, long cost, int count) {}

  /** The price of going on a kind. */
  public long cost(int kind) {
    long left = cost;
    for (int h = 0; h < homes.size(); h++) {
      left -= homes.get(h).kind() == kind ? homes.get(h).cost() : 0;
    }
    return left;
  }

  /** The moves of going on a kind, or of being {@link Packing#SKIPPED}. */
  public int count(int kind) {
    int left = kind == Packing.SKIPPED ? skipped : count;
    for (int h = 0; h < homes.size(); h++) {
      left -= homes.get(h).kind() == kind ? homes.get(h).count() : 0;
    }
    return left;
  }

  /** The moves of both. */
  public Moves plus(Moves other) {
    return new Moves(
        cost + other.cost,
        count + other.count,
        skipped + other.skipped,
        Stream.concat(homes.stream(), other.homes.stream()).toList());
  }

  /** The same at no price, where leaving the job out is no move. */
  public Moves free() {
    return new Moves(
        0, count, 0, homes.stream().map(home -> new Home(home.kind(), 0, home.count())).toList());
  }

  /** The same where kinds have other numbers, or -1 if they are gone. */
  Moves renumbered(IntUnaryOperator number) {
    return homes.isEmpty()
        ? this
        : new Moves(
            cost,
            count,
            skipped,
            homes.stream()
                .map(home -> new Home(number.applyAsInt(home.kind()), home.cost(), home.count()))
                .filter(home -> home.kind() >= 0)
                .toList());
  }
}
