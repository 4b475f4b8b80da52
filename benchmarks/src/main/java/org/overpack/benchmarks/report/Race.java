package org.overpack.benchmarks.report;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Everything measured on one instance.
 *
 * @param bound Overpack's lower bound, against which every gap is taken
 * @param jobsToAMachine the mean in Overpack's plan, or 0 if it had none
 * @param secondsToOnePercent the time of a run that stopped at a proven 1%, if it got there
 */
public record Race(
    String instance,
    Trace overpack,
    BigDecimal bound,
    double jobsToAMachine,
    Optional<Double> secondsToOnePercent,
    List<Trace> peers) {
  List<Trace> traces() {
    return Stream.concat(Stream.of(overpack), peers.stream()).toList();
  }

  Optional<BigDecimal> bestPeerCost() {
    return peers.stream().flatMap(peer -> peer.cost().stream()).min(BigDecimal::compareTo);
  }

  /** When the first peer had the best peer's final cost. */
  Optional<Double> peerSeconds() {
    return bestPeerCost()
        .flatMap(
            cost ->
                peers.stream().flatMap(p -> p.secondsToReach(cost).stream()).min(Double::compare));
  }

  /** When Overpack had the best peer's final cost. */
  Optional<Double> overpackSeconds() {
    return bestPeerCost().flatMap(overpack::secondsToReach);
  }

  double gapPercent(BigDecimal cost) {
    return cost.compareTo(bound) == 0
        ? 0
        : 100 * cost.subtract(bound).doubleValue() / bound.doubleValue();
  }
}
