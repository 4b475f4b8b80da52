package org.overpack.api;

import java.util.List;
import java.util.Optional;

/** What discovery found out about one backend. */
public interface BackendInfo {
  /** The name to ask for it by. For a provider that could not be created, its class name. */
  String name();

  /** The version of the solver behind it. */
  String version();

  /** The usable backend of the highest priority is the default. */
  int priority();

  /** Why it cannot be used here, or empty if it can. */
  Optional<String> unavailableReason();

  /** Whether a solve that names no backend would use this one. */
  boolean isDefault();

  /** What a user should know about it although it is usable. */
  default List<String> warnings() {
    return List.of();
  }
}
