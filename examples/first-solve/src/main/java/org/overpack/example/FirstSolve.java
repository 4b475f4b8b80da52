package org.overpack.example;

import java.time.Duration;
import org.overpack.api.Instance;
import org.overpack.api.Machine;
import org.overpack.api.Result;
import org.overpack.api.SolveOptions;
import org.overpack.engine.Engine;

/** Plans seven surgeries in two operating rooms. */
public final class FirstSolve {
  private FirstSolve() {}

  /** Prints the plan and its proof. */
  public static void main(String[] args) {
    Instance day =
        Instance.builder()
            .addJobs(250, 240, 170, 130, 95, 60, 45)
            .addMachine(Machine.of(480).withId("room").withOvertimeRate(1.5).withCount(2))
            .build();
    SolveOptions options =
        SolveOptions.defaults().withEpsilon(0.001).withTimeLimit(Duration.ofSeconds(5));
    Result result = Engine.create().solve(day, options);
    System.out.println(result.plan());
    System.out.println(result.status() + ": " + result.cost() + " >= " + result.lowerBound());
  }
}
