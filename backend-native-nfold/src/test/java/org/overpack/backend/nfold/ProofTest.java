package org.overpack.backend.nfold;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.overpack.backend.nfold.arithmetic.ExactSum;
import org.overpack.backend.nfold.augmentation.Augmentation;
import org.overpack.backend.nfold.augmentation.NormBound;
import org.overpack.backend.nfold.branching.BoxSearch;
import org.overpack.backend.nfold.decomposition.BestPoint;
import org.overpack.backend.nfold.decomposition.BlockModel;
import org.overpack.backend.nfold.decomposition.Decomposition;
import org.overpack.backend.nfold.relaxation.BlockRelaxation;
import org.overpack.backend.nfold.relaxation.GroupRelaxation;
import org.overpack.backend.nfold.relaxation.LagrangianBound;
import org.overpack.backend.nfold.work.WorkMeter;
import org.overpack.spi.NFoldLimits;
import org.overpack.spi.NFoldProgram;

/** Runs each source of proofs alone, so that none can hide a fault of another. */
class ProofTest {
  private static final int PROGRAMS = 1500;

  private final WorkMeter meter = new WorkMeter(NFoldLimits.within(Duration.ofMinutes(5)));

  /** A program whose blocks all have points, with the bound of some arbitrary prices. */
  private record Case(
      int seed, BlockModel model, LagrangianBound dual, Optional<BigInteger> optimum) {}

  @Test
  void boundsHoldForAnyPrices() {
    int raised = 0;
    int indivisible = 0;
    for (Case given : cases()) {
      BlockModel model = given.model();
      long excess =
          GroupRelaxation.of(
                  model, given.dual(), model.box(), LagrangianBound.MAX_EXCESS, 20_000, meter)
              .excess();
      if (given.optimum().isPresent()) {
        assertTrue(
            given.dual().cost(excess).compareTo(given.optimum().get()) <= 0,
            "seed " + given.seed());
        raised += given.dual().cost(excess).compareTo(given.dual().cost(0));
      }
      if (GroupRelaxation.isIndivisible(model, given.dual(), model.box(), meter)) {
        assertEquals(Optional.empty(), given.optimum(), "seed " + given.seed());
        indivisible++;
      }
    }
    assertTrue(raised > 200 && indivisible > 20, raised + " and " + indivisible);
  }

  @Test
  void augmentationAloneProvesMostOptimaAndNothingFalse() {
    int proved = 0;
    List<Case> cases = cases();
    for (Case given : cases) {
      BestPoint incumbent = new BestPoint(given.model(), 0);
      Augmentation augmentation = new Augmentation(given.model(), given.dual(), incumbent, meter);
      for (int level = 0; level < 3 && !incumbent.isSettled(); level++) {
        augmentation.repair(given.dual().minimiser(), new NormBound(level));
        augmentation.improve(new NormBound(level));
        assertTruthful(given, incumbent);
      }
      proved += incumbent.isClosed() ? 1 : 0;
    }
    assertTrue(proved > 0.9 * cases.size(), proved + " of " + cases.size());
  }

  @Test
  void branchAndBoundAloneProvesEverything() {
    for (Case given : cases()) {
      BlockModel model = given.model();
      BestPoint incumbent = new BestPoint(model, 0);
      BlockRelaxation relaxation =
          new BlockRelaxation(model, new double[model.rows()], incumbent, meter);
      BoxSearch search = new BoxSearch(model, relaxation, incumbent, Long.MAX_VALUE, meter);
      while (!incumbent.isClosed()) {
        assertTrue(search.run(1));
        search.tighten(given.dual());
        assertTruthful(given, incumbent);
      }
    }
  }

  @Test
  void longStepsCrossWideBounds() {
    for (int seed = 0; seed < 2; seed++) {
      Programs.Planted planted = Programs.uniform(seed, 4, 1_000_000);
      Decomposition decomposition = new Decomposition(planted.program(), meter);
      BlockModel model = decomposition.model().orElseThrow();
      BestPoint incumbent = new BestPoint(model, 0);
      assertTrue(incumbent.offer(decomposition.toModel(planted.point())));
      LagrangianBound dual =
          new BlockRelaxation(model, new double[2], incumbent, meter)
              .solve(model.box())
              .orElseThrow()
              .dual();
      double before = incumbent.wanted().doubleValue() - dual.estimate();
      new Augmentation(model, dual, incumbent, meter).improve(new NormBound(2));
      double after = incumbent.wanted().doubleValue() - dual.estimate();
      assertTrue(before > 1e6 && after < before / 10, before + " became " + after);
    }
  }

  @Test
  void sumsAreExactBeyondALong() {
    Random random = new Random(1);
    ExactSum sum = new ExactSum();
    BigInteger expected = BigInteger.ZERO;
    for (int i = 0; i < 1000; i++) {
      long a = random.nextLong() >> random.nextInt(8, 64);
      long b = random.nextLong() >> random.nextInt(64);
      sum.add(a, b);
      expected = expected.add(BigInteger.valueOf(a).multiply(BigInteger.valueOf(b)));
      assertEquals(expected, sum.value());
    }
    assertThrows(
        ArithmeticException.class,
        () -> IntStream.range(0, 4).forEach(i -> sum.add(Long.MAX_VALUE, Long.MAX_VALUE)));
  }

  private static void assertTruthful(Case given, BestPoint incumbent) {
    String label = "seed " + given.seed();
    given.optimum().ifPresent(best -> assertTrue(incumbent.bound().compareTo(best) <= 0, label));
    if (incumbent.isClosed()) {
      assertEquals(given.optimum(), incumbent.point().map(given.model()::objective), label);
    }
  }

  private List<Case> cases() {
    List<Case> cases = new ArrayList<>();
    for (int seed = 0; seed < PROGRAMS; seed++) {
      NFoldProgram program = Programs.small(seed);
      BlockModel model = new Decomposition(program, meter).model().orElseThrow();
      double[] prices =
          new Random(seed)
              .doubles(model.rows(), -5, 5)
              .map(price -> price * (program.variables() % 2))
              .toArray();
      LagrangianBound dual =
          LagrangianBound.of(model, prices, model.box(), model.origin(), meter).orElseThrow();
      cases.add(new Case(seed, model, dual, BrickEnumeration.optimum(program)));
    }
    return cases;
  }
}
