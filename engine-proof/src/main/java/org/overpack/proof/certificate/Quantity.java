package org.overpack.proof.certificate;

import java.math.BigDecimal;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.overpack.api.Instance;
import org.overpack.api.Setup;
import org.overpack.proof.exact.Bundle;
import org.overpack.proof.exact.Host;
import org.overpack.proof.exact.Rational;

/**
 * Something that is limited, on each machine or across machines, with the unit it is counted in.
 *
 * @param name the resource, for {@code RESOURCE} and {@code SHARED}
 * @param machines the id or tag of the machines that share it, for {@code SHARED}
 */
record Quantity(Of of, String name, String machines, Rational unit) {
  /** What is limited. */
  enum Of {
    JOBS,
    WORK,
    RESOURCE,
    MOVES,
    SHARED
  }

  static Quantity read(Object value, JsonStream source, Map<String, Of> allowed) {
    JsonFields fields = JsonFields.of(value, source, "of", "name", "machines", "unit");
    Of of = allowed.get(fields.text("of"));
    if (of == null) {
      throw source.fault("has the unknown measure " + JsonStream.quoted(fields.text("of")));
    }
    return new Quantity(
        of,
        of == Of.RESOURCE || of == Of.SHARED ? fields.text("name") : "",
        of == Of.SHARED ? fields.text("machines") : "",
        fields.unit("unit"));
  }

  Rational amount(Bundle bundle, Host host) {
    return switch (of) {
      case JOBS -> bundle.jobCount();
      case WORK -> host.size(bundle).times(host.speed());
      case MOVES -> host.moves(bundle);
      case RESOURCE, SHARED -> countsUses(host) ? bundle.use(name) : Rational.ZERO;
    };
  }

  Rational amount(Setup setup, Host host) {
    return of == Of.WORK ? Rational.of(setup.size()).times(host.speed()) : use(setup.uses(), host);
  }

  /** What a machine takes by holding any job. */
  Rational ofOpening(Host host) {
    return of == Of.SHARED ? use(host.type().uses(), host) : Rational.ZERO;
  }

  Rational ofSkipping(Bundle bundle) {
    return of == Of.MOVES ? bundle.skipMoves() : Rational.ZERO;
  }

  /** The limit on one machine, if it has one. */
  Optional<Rational> limit(Host host) {
    return switch (of) {
      case JOBS -> exact(host.type().maxJobs());
      case WORK -> host.maxLoad().map(host.speed()::times);
      default -> Optional.ofNullable(host.type().limits().get(name)).map(Rational::of);
    };
  }

  /** The limit across machines, if there is one. */
  Optional<Rational> limit(Instance instance) {
    Map<String, BigDecimal> shared = instance.sharedLimits().getOrDefault(machines, Map.of());
    return of == Of.MOVES
        ? exact(instance.maxMoves())
        : Optional.ofNullable(shared.get(name)).map(Rational::of);
  }

  private Rational use(Map<String, BigDecimal> uses, Host host) {
    return countsUses(host) ? Rational.of(uses.getOrDefault(name, BigDecimal.ZERO)) : Rational.ZERO;
  }

  private boolean countsUses(Host host) {
    return of == Of.RESOURCE || (of == Of.SHARED && host.isCalled(machines));
  }

  private static Optional<Rational> exact(OptionalLong limit) {
    return limit.stream().mapToObj(Rational::of).findAny();
  }
}
