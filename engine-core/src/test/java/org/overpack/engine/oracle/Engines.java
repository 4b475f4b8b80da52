package org.overpack.engine.oracle;

import com.google.inject.Guice;
import com.google.inject.Key;
import com.google.inject.util.Modules;
import java.util.List;
import org.overpack.engine.Engine;
import org.overpack.engine.EngineModule;
import org.overpack.engine.search.AutoMethod;
import org.overpack.engine.tree.Tactics;
import org.overpack.spi.NFoldBackend;
import org.overpack.spi.NFoldSolution;

/** Engines with a stage replaced through Guice. */
public final class Engines {
  private Engines() {}

  /** An engine whose {@code auto} has only the greedy plan, the LP and the backend to rely on. */
  public static Engine leaningOn(List<NFoldBackend> backends) {
    return with(backends, new Tactics(false, true, false, false));
  }

  /** An engine whose {@code auto} has the greedy plan, the LP and its own branch and cut. */
  public static Engine branchingAndCutting() {
    return with(List.of(), new Tactics(false, true, true, false));
  }

  /** An engine whose {@code auto} has the greedy plan, the LP and branch and price. */
  public static Engine branchingOnJobs() {
    NFoldBackend silent = new Scripted("silent", (program, limits) -> NFoldSolution.unknown());
    return with(List.of(silent), new Tactics(false, false, true, false));
  }

  private static Engine with(List<NFoldBackend> backends, Tactics tactics) {
    return Guice.createInjector(
            Modules.override(new EngineModule())
                .with(
                    binder -> {
                      binder.bind(new Key<List<NFoldBackend>>() {}).toInstance(backends);
                      binder.bind(AutoMethod.class).toInstance(new AutoMethod(tactics));
                    }))
        .getInstance(Engine.class);
  }
}
