package org.overpack.spi;

import java.util.List;
import java.util.Optional;

/**
 * A solver for n-fold integer programs, found through {@link java.util.ServiceLoader}.
 *
 * <p>A backend is stateless: one instance serves many threads at once. Its constructor and every
 * method but {@link #load()}, {@link #version()} and {@link #solve} must be quick. It prints
 * nothing.
 */
public interface NFoldBackend {
  /** The name that users ask for it by: short, in lower case, and unique. */
  String name();

  /**
   * The usable backend of the highest priority is the default. Those that ship have 400 (scip), 300
   * (ojalgo), 200 (nfold) and 100 (commons-math).
   */
  int priority();

  /** The version of the solver behind it, for people to read. Asked only after {@link #load()}. */
  String version();

  /** Why it cannot work here, as far as that is known without loading anything. */
  default Optional<String> unavailableReason() {
    return Optional.empty();
  }

  /**
   * Does slow one-time work, such as loading a native library. The engine calls it before it needs
   * the backend, perhaps many times. {@link #solve} must also work without that call.
   *
   * @throws RuntimeException whose message says why the backend is unavailable
   */
  default void load() {}

  /**
   * What a user should know although it works, such as a library that failed to load and was
   * replaced. Asked only after {@link #load()}.
   */
  default List<String> warnings() {
    return List.of();
  }

  /** Why it cannot take this program, such as its size or the size of its numbers. */
  default Optional<String> refusalReason(NFoldProgram program) {
    return Optional.empty();
  }

  /**
   * Solves a program that it did not refuse. It returns soon after {@link NFoldLimits#shouldStop()}
   * turns true, and claims only what it has proved.
   */
  NFoldSolution solve(NFoldProgram program, NFoldLimits limits);
}
