package org.overpack.engine.oracle;

import com.google.inject.Guice;
import com.google.inject.Key;
import com.google.inject.util.Modules;
import java.util.List;
import org.overpack.engine.Engine;
import org.overpack.engine.EngineModule;
import org.overpack.engine.auto.AutoMethod;
import org.overpack.engine.auto.Tactics;
import org.overpack.spi.NFoldBackend;

/** Engines with a stage replaced through Guice. */
public final class Engines {
  private Engines() {}

  /** An engine whose {@code auto} has only the greedy plan, the LP and the backend to rely on. */
  public static Engine leaningOn(List<NFoldBackend> backends) {
    return Guice.createInjector(
            Modules.override(new EngineModule())
                .with(
                    binder -> {
                      binder.bind(new Key<List<NFoldBackend>>() {}).toInstance(backends);
                      binder
                          .bind(AutoMethod.class)
                          .toInstance(new AutoMethod(new Tactics(false, false)));
                    }))
        .getInstance(Engine.class);
  }
}
