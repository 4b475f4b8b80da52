package org.overpack.cli;

import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.overpack.api.SolveOptions;
import picocli.CommandLine.Option;

/** The choice of a backend. */
final class BackendOption {
  @Option(
      names = "--backend",
      paramLabel = "NAME",
      completionCandidates = Shipped.class,
      description = "${COMPLETION-CANDIDATES} or your own. Default: the first that is usable.")
  private @Nullable String name;

  SolveOptions applyTo(SolveOptions options) {
    return name == null ? options : options.withBackend(name);
  }

  /** The names that help and completion offer. */
  static final class Shipped implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return List.of("scip", "ojalgo", "nfold", "commons-math").iterator();
    }
  }
}
