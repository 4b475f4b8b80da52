package org.overpack.engine.backend;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import org.overpack.ilp.ClassPathAccess;
import org.overpack.spi.NFoldBackend;

/** Finds the backends on a class path. Each provider loads on its own, so one fault hides none. */
public final class Discovery {
  /** A provider list that keeps failing, such as an unreadable one, is given up after this. */
  private static final int MAX_FAULTS = 100;

  private Discovery() {}

  /** Every provider; one that cannot be created appears as an unavailable backend. */
  public static List<NFoldBackend> find(ClassLoader loader) {
    List<NFoldBackend> backends = new ArrayList<>();
    Iterator<NFoldBackend> providers = ServiceLoader.load(NFoldBackend.class, loader).iterator();
    int faults = 0;
    while (faults < MAX_FAULTS) {
      try {
        if (!providers.hasNext()) {
          break;
        }
        NFoldBackend backend = providers.next();
        ClassPathAccess.grantTo(backend.getClass().getModule());
        backends.add(backend);
      } catch (ServiceConfigurationError | LinkageError | RuntimeException fault) {
        backends.add(BrokenBackend.of(fault));
        faults++;
      }
    }
    return backends;
  }
}
