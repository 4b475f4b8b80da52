package org.overpack.engine.backend;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.overpack.api.BackendInfo;
import org.overpack.api.InvalidInputException;
import org.overpack.engine.commonsmath.CommonsMathBackend;
import org.overpack.spi.NFoldBackend;

/** An engine's backends by decreasing priority, the built-in one among them. Immutable. */
public final class Catalog {
  /** A backend with its name and priority, which are asked for only once. */
  record Entry(NFoldBackend backend, String name, int priority) {
    /** Why it is unusable; without {@code load}, only as far as a quick look shows. */
    Optional<String> unavailableReason(boolean load) {
      try {
        Optional<String> reason = backend.unavailableReason();
        if (reason.isEmpty() && load) {
          backend.load();
        }
        return reason;
      } catch (RuntimeException | LinkageError fault) {
        return Optional.of(BrokenBackend.describe(fault));
      }
    }

    /** What the backend has to say once it is loaded. */
    List<String> warnings() {
      try {
        return backend.warnings().stream().map(text -> "backend " + name + ": " + text).toList();
      } catch (RuntimeException | LinkageError fault) {
        return List.of("backend " + name + ": " + BrokenBackend.describe(fault));
      }
    }

    String version() {
      try {
        return String.valueOf(backend.version());
      } catch (RuntimeException | LinkageError fault) {
        return "unknown";
      }
    }
  }

  private record Info(
      String name,
      String version,
      int priority,
      Optional<String> unavailableReason,
      boolean isDefault,
      List<String> warnings)
      implements BackendInfo {}

  private final List<Entry> entries;

  /** Orders the backends. Of several with one name, the first in that order is used. */
  public Catalog(List<NFoldBackend> backends) {
    entries =
        Stream.concat(backends.stream(), Stream.of(new CommonsMathBackend()))
            .map(Catalog::entry)
            .sorted(Comparator.comparingInt(Entry::priority).reversed().thenComparing(Entry::name))
            .toList();
  }

  private static Entry entry(NFoldBackend backend) {
    try {
      return new Entry(
          backend, Objects.requireNonNull(backend.name(), "its name is null"), backend.priority());
    } catch (RuntimeException | LinkageError fault) {
      return entry(new BrokenBackend(backend.getClass().getName(), BrokenBackend.describe(fault)));
    }
  }

  /** Loads every backend and says what came of it. */
  public List<BackendInfo> describe() {
    List<BackendInfo> infos = new ArrayList<>();
    boolean chosen = false;
    for (Entry entry : entries) {
      Optional<String> reason = entry.unavailableReason(true);
      infos.add(
          new Info(
              entry.name(),
              reason.isEmpty() ? entry.version() : "",
              entry.priority(),
              reason,
              !chosen && reason.isEmpty(),
              reason.isEmpty() ? entry.warnings() : List.of()));
      chosen |= reason.isEmpty();
    }
    return List.copyOf(infos);
  }

  /** The backends to try in turn: the named one alone, or else all that look usable. */
  List<Entry> lineUp(Optional<String> name) {
    if (name.isEmpty()) {
      return entries.stream().filter(entry -> entry.unavailableReason(false).isEmpty()).toList();
    }
    Entry named =
        entries.stream()
            .filter(entry -> entry.name().equals(name.get()))
            .findFirst()
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        "backend",
                        "there is none named \""
                            + name.get()
                            + "\"; the class path has "
                            + entries.stream().map(Entry::name).collect(Collectors.joining(", "))));
    Optional<String> reason = named.unavailableReason(true);
    if (reason.isPresent()) {
      throw new InvalidInputException(
          "backend", "\"" + named.name() + "\" is unavailable: " + reason.get());
    }
    return List.of(named);
  }
}
