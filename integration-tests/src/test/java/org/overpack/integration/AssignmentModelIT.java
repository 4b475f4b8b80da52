package org.overpack.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.overpack.api.Instance;
import org.overpack.api.InvalidInputException;
import org.overpack.api.Machine;
import org.overpack.api.NFoldResult;
import org.overpack.api.Plan;
import org.overpack.api.SolveOptions;
import org.overpack.backend.ojalgo.OjAlgoBackend;
import org.overpack.engine.Engine;
import org.overpack.io.Input;
import org.overpack.io.ModelFiles;
import org.overpack.proof.AssignmentModel;
import org.overpack.spi.NFoldProgram;
import org.overpack.spi.NFoldStatus;

/** The assignment model, and the instance as it is exported, have the optimum of brute force. */
class AssignmentModelIT {
  private static final int SEEDS = Integer.getInteger("seeds", 80);
  private static final Engine ENGINE = Engine.of(List.of(new OjAlgoBackend()));

  @TempDir Path folder;

  @Test
  void everyMixOfRulesKeepsItsOptimum() {
    for (int seed = 0; seed < SEEDS; seed++) {
      Instance instance = TinyInstances.of(seed, false);
      Optional<Plan> optimum = TinyInstances.optimum(instance);
      assertSolvesTo(optimum, AssignmentModel.of(instance), seed);
      if (optimum.isPresent()) {
        assertSolvesTo(optimum, AssignmentModel.of(instance, optimum.get()), seed);
      }
      Path file = folder.resolve("instance.json");
      ModelFiles.writeInstance(instance, file);
      assertSolvesTo(optimum, AssignmentModel.of(Input.read(file).instance()), seed);
    }
  }

  private static void assertSolvesTo(Optional<Plan> optimum, AssignmentModel model, int seed) {
    NFoldResult answer = ENGINE.solve(model.program(), SolveOptions.defaults());
    String where = "seed " + seed;
    assertEquals(
        optimum.isPresent() ? NFoldStatus.OPTIMAL : NFoldStatus.INFEASIBLE, answer.status(), where);
    if (optimum.isPresent()) {
      assertEquals(
          optimum.get().exactCost(), model.plan(answer.point().orElseThrow()).exactCost(), where);
      assertEquals(
          optimum.get().cost().round(MathContext.DECIMAL64).stripTrailingZeros(),
          model
              .cost(answer.objective().orElseThrow())
              .round(MathContext.DECIMAL64)
              .stripTrailingZeros(),
          where);
    }
  }

  @Test
  void aProgramSurvivesItsFile() {
    NFoldProgram program = AssignmentModel.of(TinyInstances.of(1, false)).program();
    Path file = folder.resolve("program.json");
    ModelFiles.writeProgram(program, file);
    assertEquals(program.bricks(), ModelFiles.readProgram(file).bricks());
  }

  @Test
  void aRuleInJavaIsRefusedByName() {
    Instance instance =
        Instance.builder()
            .addJobs(1)
            .addMachine(Machine.of(2))
            .addRule((machine, jobs) -> Optional.of(BigDecimal.ONE))
            .build();
    String message =
        assertThrows(InvalidInputException.class, () -> AssignmentModel.of(instance)).getMessage();
    assertTrue(message.contains("cannot state the rule \"unnamed rule in Assignment"), message);
    assertThrows(
        InvalidInputException.class,
        () -> ModelFiles.writeInstance(instance, folder.resolve("instance.json")));
  }
}
