package org.overpack.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.overpack.api.Instance;
import org.overpack.api.Result;
import org.overpack.api.SolveOptions;
import org.overpack.api.Status;
import org.overpack.backend.scip.ScipBackend;
import org.overpack.engine.Engine;
import org.overpack.engine.oracle.Engines;
import org.overpack.engine.oracle.RandomInstances;
import org.overpack.engine.oracle.Scripted;
import org.overpack.proof.AssignmentModel;
import org.overpack.proof.Certificates;
import org.overpack.proof.Claim;
import org.overpack.proof.Finding;
import org.overpack.spi.NFoldSolution;

/** A backend that calls its start point optimal can make a false optimum, which must be caught. */
class GullibleBackendIT {
  private static final Engine HONEST = Engine.of(List.of(new ScipBackend()));
  private static final Engine MISLED =
      Engines.leaningOn(
          List.of(
              new Scripted(
                  "gullible",
                  (program, limits) ->
                      limits
                          .start()
                          .map(NFoldSolution::optimal)
                          .orElseGet(NFoldSolution::unknown))));

  /** The first instance on which the lie matters. */
  private static final Instance INSTANCE =
      IntStream.range(0, 200)
          .mapToObj(seed -> RandomInstances.hard(seed, 4))
          .filter(each -> MISLED.solve(each).cost().compareTo(HONEST.solve(each).cost()) > 0)
          .findFirst()
          .orElseThrow();

  @Test
  void theResultSaysThatItRestsOnTheBackendAndTheAssignmentModelRefutesIt() {
    Result result = MISLED.solve(INSTANCE);
    assertEquals(Status.OPTIMAL, result.status());
    assertTrue(result.restsOnBackend());

    AssignmentModel model = AssignmentModel.of(INSTANCE, result.plan());
    Finding finding =
        model.judge(Claim.of(result), HONEST.verify(model.program(), SolveOptions.defaults()));
    assertEquals(Finding.Verdict.FAILED, finding.verdict());
    assertTrue(finding.counterexample().orElseThrow().cost().compareTo(result.cost()) < 0);
  }

  @Test
  void aCertifiedRunDoesNotTakeItsWord() throws IOException {
    ByteArrayOutputStream proof = new ByteArrayOutputStream();
    Result result =
        MISLED.solve(
            INSTANCE, SolveOptions.defaults().withBackend("gullible").withCertificate(proof));
    assertFalse(result.restsOnBackend());
    assertEquals(HONEST.solve(INSTANCE).cost(), result.cost());
    assertEquals(Finding.Verdict.PASSED, check(result, proof));
    assertEquals(Finding.Verdict.FAILED, check(MISLED.solve(INSTANCE), proof));
  }

  private static Finding.Verdict check(Result result, ByteArrayOutputStream proof)
      throws IOException {
    return Certificates.check(
            INSTANCE, Claim.of(result), new ByteArrayInputStream(proof.toByteArray()))
        .verdict();
  }
}
