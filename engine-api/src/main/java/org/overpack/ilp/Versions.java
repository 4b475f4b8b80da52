package org.overpack.ilp;

import java.lang.module.ModuleDescriptor;
import java.util.Optional;

/** Finds a library's version on the class path and on the module path alike. */
public final class Versions {
  private Versions() {}

  /** The version of a class's jar. A named module's packages carry nothing of its manifest. */
  public static Optional<String> of(Class<?> type) {
    return Optional.ofNullable(type.getModule().getDescriptor())
        .flatMap(ModuleDescriptor::rawVersion)
        .or(() -> Optional.ofNullable(type.getPackage().getImplementationVersion()));
  }
}
