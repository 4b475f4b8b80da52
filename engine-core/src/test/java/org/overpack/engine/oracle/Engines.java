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
import org.overpack.spi.NFoldLimits;
import org.overpack.spi.NFoldProgram;
import org.overpack.spi.NFoldSolution;

/** Engines with a stage replaced through Guice. */
public final class Engines {
  private Engines() {}

  /** An engine whose {@code auto} has only the greedy plan, the LP and the backend to rely on. */
  public static Engine leaningOn(List<NFoldBackend> backends) {
    return with(backends, new Tactics(false, false, false));
  }

  /** An engine whose {@code auto} has the greedy plan, the LP and its own branch and cut. */
  public static Engine branchingAndCutting() {
    return with(List.of(), new Tactics(false, true, false));
  }

  /** An engine whose {@code auto} has the greedy plan, the LP and branch and price. */
  public static Engine branchingOnJobs() {
    return with(List.of(new Silent()), new Tactics(false, false, true));
  }

  /** Comes before the built-in backend, and never finds anything. */
  private record Silent() implements NFoldBackend {
    @Override
    public String name() {
      return "silent";
    }

    @Override
    public int priority() {
      return 1000;
    }

    @Override
    public String version() {
      return "1";
    }

    @Override
    public NFoldSolution solve(NFoldProgram program, NFoldLimits limits) {
      return NFoldSolution.unknown();
    }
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
