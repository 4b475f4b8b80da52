package org.overpack.backend.scip;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.overpack.ilp.FlatProgram;
import org.overpack.spi.NFoldBackend;
import org.overpack.spi.NFoldLimits;
import org.overpack.spi.NFoldProgram;
import org.overpack.spi.NFoldSolution;

/**
 * The backend {@code scip}. It uses jscip where {@code jscip.Scip} and its native library are
 * present, and otherwise the SCIP inside OR-Tools.
 *
 * <p>Its points are checked exactly, but its proofs rest on SCIP's floating point, so it refuses
 * programs whose numbers are too large for that.
 */
public final class ScipBackend implements NFoldBackend {
  /** Creates the backend without loading SCIP. */
  public ScipBackend() {}

  @Override
  public String name() {
    return "scip";
  }

  @Override
  public int priority() {
    return 400;
  }

  @Override
  public String version() {
    return Loaded.ONCE.require().version();
  }

  @Override
  public Optional<String> unavailableReason() {
    return JscipBinding.isOnClassPath() ? Optional.empty() : OrToolsNatives.missingReason();
  }

  @Override
  public void load() {
    Loaded.ONCE.require();
  }

  @Override
  public List<String> warnings() {
    Loaded loaded = Loaded.ONCE;
    return loaded.binding() == null || loaded.failure().isEmpty()
        ? List.of()
        : List.of(loaded.failure() + "the SCIP inside OR-Tools is used instead");
  }

  @Override
  public Optional<String> refusalReason(NFoldProgram program) {
    FlatProgram flat = new FlatProgram(program);
    return flat.overflowReason()
        .or(() -> new ScipModel(flat).refusalReason())
        .or(OverdueCalls.IN_PROCESS::refusalReason);
  }

  @Override
  public NFoldSolution solve(NFoldProgram program, NFoldLimits limits) {
    return new ScipModel(new FlatProgram(program)).solve(Loaded.ONCE.require(), limits);
  }

  /** A native library belongs to the process, so there is one attempt, made on first use. */
  private record Loaded(@Nullable Binding binding, String failure) {
    static final Loaded ONCE = attempt();

    Binding require() {
      if (binding == null) {
        throw new IllegalStateException(failure);
      }
      return binding;
    }

    private static String cure(Throwable fault) {
      if (!(fault instanceof UnsatisfiedLinkError)) {
        return "";
      }
      return String.valueOf(fault.getMessage()).contains("java.library.path")
          ? " (set -Djava.library.path to the folder of the library jscip)"
          : " (put the lib folder of its SCIP on LD_LIBRARY_PATH)";
    }

    private static Loaded attempt() {
      String failure = "";
      if (JscipBinding.isOnClassPath()) {
        try {
          return new Loaded(new JscipBinding(), "");
        } catch (ReflectiveOperationException | RuntimeException | LinkageError e) {
          failure = "jscip did not load: " + e.getMessage() + cure(e) + "; ";
        }
      }
      try {
        return new Loaded(new OrToolsBinding(), failure);
      } catch (RuntimeException | LinkageError e) {
        return new Loaded(null, failure + "OR-Tools did not load: " + e.getMessage());
      }
    }
  }
}
