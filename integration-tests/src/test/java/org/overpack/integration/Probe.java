package org.overpack.integration;

import org.overpack.api.Instance;
import org.overpack.api.Machine;
import org.overpack.api.Method;
import org.overpack.api.NFoldResult;
import org.overpack.api.Result;
import org.overpack.api.SolveOptions;
import org.overpack.engine.Engine;
import org.overpack.spi.Brick;
import org.overpack.spi.NFoldProgram;
import org.overpack.spi.SparseColumn;

/** Runs in its own JVM, and prints which backend solved a program and then a scheme's ILPs. */
final class Probe {
  private Probe() {}

  public static void main(String[] args) {
    Engine engine = Engine.create();
    Brick coins =
        Brick.builder()
            .addVariable(0, 9, 4, SparseColumn.dense(3), SparseColumn.dense())
            .addVariable(0, 9, 5, SparseColumn.dense(5), SparseColumn.dense())
            .build();
    NFoldResult ilp =
        engine.solve(NFoldProgram.builder(19).addBrick(coins).build(), SolveOptions.defaults());
    System.out.println(ilp.backend() + " " + ilp.status() + " " + ilp.objective().orElse(null));
    Instance instance =
        Instance.builder()
            .addJobs(70, 60, 55, 45, 40, 35)
            .addMachine(Machine.of(100).withCount(3))
            .build();
    Result scheme =
        engine.solve(instance, SolveOptions.defaults().withMethod(Method.SCHEME).withEpsilon(0.1));
    System.out.println(
        scheme.backend()
            + " ilps="
            + (scheme.ilps() > 0)
            + " proven="
            + scheme.stopReason().isEmpty());
    engine.backends().stream()
        .filter(backend -> backend.unavailableReason().isPresent())
        .forEach(backend -> System.out.println("unusable " + backend.name()));
    ilp.warnings().stream()
        .filter(warning -> warning.contains("jscip"))
        .forEach(System.out::println);
  }
}
