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
import org.overpack.spi.NFoldLimits;
import org.overpack.spi.NFoldProgram;

/** Runs each source of proofs alone, so that none can hide a fault of another. */
class ProofTest {
  private static final int PROGRAMS = 1500;

  private final Budget budget = new Budget(NFoldLimits.within(Duration.ofMinutes(5)));

  /** A program whose blocks all have points, with the bound of some arbitrary prices. */
  private record Case(int seed, Model model, DualBound dual, Optional<BigInteger> optimum) {}

  @Test
  void boundsHoldForAnyPrices() {
    int raised = 0;
    int indivisible = 0;
    for (Case given : cases()) {
      Model model = given.model();
      long excess =
          GroupBound.of(model, given.dual(), model.box(), DualBound.MAX_EXCESS, 20_000, budget)
              .excess();
      if (given.optimum().isPresent()) {
        assertTrue(
            given.dual().cost(excess).compareTo(given.optimum().get()) <= 0,
            "seed " + given.seed());
        raised += given.dual().cost(excess).compareTo(given.dual().cost(0));
      }
      if (GroupBound.isIndivisible(model, given.dual(), model.box(), budget)) {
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
      Standing standing = new Standing(given.model(), 0);
      Augmentation augmentation = new Augmentation(given.model(), given.dual(), standing, budget);
      for (int level = 0; level < 3 && !standing.isSettled(); level++) {
        augmentation.repair(given.dual().minimiser(), new Effort(level));
        augmentation.improve(new Effort(level));
        assertTruthful(given, standing);
      }
      proved += standing.isClosed() ? 1 : 0;
    }
    assertTrue(proved > 0.9 * cases.size(), proved + " of " + cases.size());
  }

  @Test
  void branchAndBoundAloneProvesEverything() {
    for (Case given : cases()) {
      Model model = given.model();
      Standing standing = new Standing(model, 0);
      Relaxation relaxation = new Relaxation(model, new double[model.rows()], standing, budget);
      BoxSearch search = new BoxSearch(model, relaxation, standing, Long.MAX_VALUE, budget);
      while (!standing.isClosed()) {
        assertTrue(search.run(1));
        search.tighten(given.dual());
        assertTruthful(given, standing);
      }
    }
  }

  @Test
  void longStepsCrossWideBounds() {
    for (int seed = 0; seed < 2; seed++) {
      Programs.Planted planted = Programs.uniform(seed, 4, 1_000_000);
      Decomposition decomposition = new Decomposition(planted.program(), budget);
      Model model = decomposition.model().orElseThrow();
      Standing standing = new Standing(model, 0);
      assertTrue(standing.offer(decomposition.toModel(planted.point())));
      DualBound dual =
          new Relaxation(model, new double[2], standing, budget)
              .solve(model.box())
              .orElseThrow()
              .dual();
      double before = standing.wanted().doubleValue() - dual.estimate();
      new Augmentation(model, dual, standing, budget).improve(new Effort(2));
      double after = standing.wanted().doubleValue() - dual.estimate();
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

  private static void assertTruthful(Case given, Standing standing) {
    String label = "seed " + given.seed();
    given.optimum().ifPresent(best -> assertTrue(standing.bound().compareTo(best) <= 0, label));
    if (standing.isClosed()) {
      assertEquals(given.optimum(), standing.point().map(given.model()::objective), label);
    }
  }

  private List<Case> cases() {
    List<Case> cases = new ArrayList<>();
    for (int seed = 0; seed < PROGRAMS; seed++) {
      NFoldProgram program = Programs.small(seed);
      Model model = new Decomposition(program, budget).model().orElseThrow();
      double[] prices =
          new Random(seed)
              .doubles(model.rows(), -5, 5)
              .map(price -> price * (program.variables() % 2))
              .toArray();
      DualBound dual =
          DualBound.of(model, prices, model.box(), model.origin(), budget).orElseThrow();
      cases.add(new Case(seed, model, dual, Enumeration.optimum(program)));
    }
    return cases;
  }
}
