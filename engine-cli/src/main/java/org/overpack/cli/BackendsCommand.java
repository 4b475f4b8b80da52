package org.overpack.cli;

import java.util.List;
import java.util.concurrent.Callable;
import org.overpack.api.BackendInfo;
import org.overpack.io.output.TextTable;
import picocli.CommandLine.Command;

/** {@code overpack backends}. */
@Command(
    description = "Lists the backends on the class path, which are usable, and the default.",
    footer = {"  overpack backends", "  OVERPACK_CLASSPATH=my-backend.jar overpack backends"})
final class BackendsCommand implements Callable<Integer> {
  private final Invocation invocation;

  BackendsCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public Integer call() {
    TextTable table = new TextTable("lrll", "backend", "priority", "version", "state");
    List<BackendInfo> backends = invocation.engine().get().backends();
    for (BackendInfo backend : backends) {
      String state =
          backend
              .unavailableReason()
              .map(reason -> "unavailable: " + reason)
              .orElse(backend.isDefault() ? "usable, the default" : "usable");
      table.add(backend.name(), backend.priority(), backend.version(), state);
    }
    table.print(invocation.terminal()::print);
    backends.forEach(backend -> backend.warnings().forEach(invocation.terminal()::print));
    return ExitCode.OK;
  }
}
