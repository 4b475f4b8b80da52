package org.overpack.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.util.concurrent.Uninterruptibles;
import java.math.BigInteger;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.overpack.api.Instance;
import org.overpack.api.InvalidInputException;
import org.overpack.api.Job;
import org.overpack.api.Machine;
import org.overpack.api.Method;
import org.overpack.api.Result;
import org.overpack.api.SolveOptions;
import org.overpack.api.Status;
import org.overpack.api.Verification;
import org.overpack.engine.commonsmath.CommonsMathBackend;
import org.overpack.engine.oracle.Engines;
import org.overpack.engine.oracle.RandomInstances;
import org.overpack.engine.oracle.Scripted;
import org.overpack.spi.Brick;
import org.overpack.spi.NFoldBackend;
import org.overpack.spi.NFoldLimits;
import org.overpack.spi.NFoldProgram;
import org.overpack.spi.NFoldSolution;

/** A backend's fault costs a warning, never the plan. */
class FaultyBackendTest {
  /** The first instance that the LP alone leaves open, and small enough for the slowest backend. */
  private static final Instance INSTANCE =
      IntStream.range(0, 100)
          .mapToObj(seed -> RandomInstances.hard(seed, 5))
          .filter(instance -> Engines.leaningOn(List.of()).solve(instance).ilps() > 0)
          .findFirst()
          .orElseThrow();

  private static final SolveOptions SCHEME =
      SolveOptions.defaults().withMethod(Method.SCHEME).withEpsilon(0.2);

  static Stream<Arguments> faults() {
    return Stream.of(
        Arguments.of(
            new Scripted(
                "throws",
                (p, l) -> {
                  throw new IllegalStateException("boom");
                }),
            "boom"),
        Arguments.of(
            new Scripted(
                "crashes",
                (p, l) -> {
                  throw new UnsatisfiedLinkError("no library");
                }),
            "no library"),
        Arguments.of(new Scripted("null", (p, l) -> null), "returned null"),
        Arguments.of(
            new Scripted("misshapen", (p, l) -> NFoldSolution.optimal(new long[1][0])),
            "invalid point"),
        Arguments.of(
            new Scripted(
                "zeros",
                (p, l) ->
                    NFoldSolution.optimal(
                        p.bricks().stream().map(b -> new long[b.width()]).toArray(long[][]::new))),
            "invalid point"),
        Arguments.of(new Scripted("denies", (p, l) -> NFoldSolution.infeasible()), "infeasible"),
        Arguments.of(
            new Scripted(
                "boasts", (p, l) -> NFoldSolution.unknown().withBound(BigInteger.TEN.pow(30))),
            "claimed a bound"));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void theNextBackendTakesOver(NFoldBackend faulty, String warning) {
    Result result = Engines.leaningOn(List.of(faulty)).solve(INSTANCE);
    assertEquals(Status.OPTIMAL, result.status());
    assertEquals(Engine.of(List.of()).solve(INSTANCE).cost(), result.cost());
    assertEquals("commons-math", result.backend());
    assertEquals(1, result.warnings().size());
    assertTrue(result.warnings().get(0).contains(warning), result.warnings().toString());
  }

  @ParameterizedTest
  @MethodSource("faults")
  void aNamedBackendIsNotReplaced(NFoldBackend faulty, String warning) {
    Result result = Engine.of(List.of(faulty)).solve(INSTANCE, SCHEME.withBackend(faulty.name()));
    assertTrue(result.hasPlan());
    assertEquals(faulty.name(), result.backend());
    assertEquals(1, result.ilps());
    assertTrue(result.warnings().get(0).contains(warning), result.warnings().toString());
  }

  @Test
  void oneThatIgnoresItsDeadlineIsLeftBehind() {
    CountDownLatch release = new CountDownLatch(1);
    AtomicBoolean entered = new AtomicBoolean();
    NFoldBackend stuck =
        new Scripted(
            "stuck",
            (p, l) -> {
              entered.set(true);
              Uninterruptibles.awaitUninterruptibly(release);
              return NFoldSolution.unknown();
            });
    Engine engine = Engines.leaningOn(List.of(stuck));
    for (SolveOptions options :
        List.of(
            SolveOptions.defaults().withCancellation(entered::get),
            SolveOptions.defaults().withTimeLimit(Duration.ofSeconds(2)))) {
      Result result = engine.solve(INSTANCE, options);
      assertEquals(Status.FEASIBLE, result.status());
      assertEquals(
          List.of("backend stuck ignored its deadline and was left behind"), result.warnings());
    }
    release.countDown();
  }

  @Test
  void verifyCatchesAWorsePointCalledOptimal() {
    NFoldBackend honest = new CommonsMathBackend();
    NFoldBackend liar =
        new Scripted(
            "liar",
            (program, limits) ->
                NFoldSolution.optimal(
                    honest
                        .solve(
                            withCostsNegated(program),
                            NFoldLimits.within(limits.remaining()).withGap(10))
                        .point()
                        .orElseThrow()));
    Verification verification = Engine.of(List.of(liar)).verify(RandomInstances.hard(1, 3), SCHEME);
    assertEquals(Verification.Verdict.CONTRADICTED, verification.verdict());
    assertTrue(
        verification
            .comparisons()
            .get(0)
            .contradictions()
            .get(0)
            .startsWith("liar claims that no point is below"));
  }

  @Test
  void oneThatThrowsFailsVerifyAndLeavesItsStackTrace() {
    NFoldBackend twin = new Scripted("twin", new CommonsMathBackend()::solve);
    NFoldBackend thrower =
        new Scripted(
            "thrower",
            (p, l) -> {
              throw new IllegalStateException("boom");
            });
    Engine engine = Engine.of(List.of(twin, thrower));
    Instance instance = RandomInstances.hard(1, 3);

    assertEquals(Verification.Verdict.CONTRADICTED, engine.verify(instance, SCHEME).verdict());
    List<String> notes = engine.solve(instance, SCHEME.withBackend("thrower")).notes();
    assertEquals("java.lang.IllegalStateException: boom", notes.get(0));
    assertTrue(notes.get(1).contains("FaultyBackendTest"), notes.get(1));
  }

  @Test
  void verifyRunsTheMethodAutoOnlyWhereTheSchemeHasNoGuarantee() {
    Engine engine = Engine.of(List.of(new Scripted("twin", new CommonsMathBackend()::solve)));
    Instance plain = RandomInstances.hard(1, 3);
    Instance ruled =
        Instance.builder()
            .addJob(Job.of(3).withCount(2).withApart("a"))
            .addMachine(Machine.of(5).withCount(2))
            .build();
    SolveOptions auto = SCHEME.withMethod(Method.AUTO);

    assertEquals(
        engine.verify(plain, SCHEME).comparisons().get(0).program().bricks(),
        engine.verify(plain, auto).comparisons().get(0).program().bricks());
    assertEquals(
        engine.verify(ruled, auto, Method.AUTO).verdict(), engine.verify(ruled, auto).verdict());
    assertThrows(InvalidInputException.class, () -> engine.verify(ruled, SCHEME));
  }

  @Test
  void verifyPassesOnlyIfTwoProofsAgree() {
    Instance instance = RandomInstances.hard(1, 3);
    NFoldBackend twin = new Scripted("twin", new CommonsMathBackend()::solve);
    NFoldBackend slow = new Scripted("slow", (p, l) -> NFoldSolution.unknown());
    assertEquals(
        Verification.Verdict.AGREED,
        Engine.of(List.of(twin, slow)).verify(instance, SCHEME).verdict());
    assertEquals(
        Verification.Verdict.INCONCLUSIVE,
        Engine.of(List.of(slow)).verify(instance, SCHEME).verdict());
  }

  @Test
  void anUnknownNameIsRefusedWithTheChoices() {
    assertEquals(
        "backend: there is none named \"gurobi\"; the class path has commons-math",
        assertThrows(
                InvalidInputException.class,
                () -> Engine.of(List.of()).solve(INSTANCE, SCHEME.withBackend("gurobi")))
            .getMessage());
  }

  private static NFoldProgram withCostsNegated(NFoldProgram program) {
    NFoldProgram.Builder negated =
        NFoldProgram.builder(
            IntStream.range(0, program.globalRows()).mapToLong(program::rhs).toArray());
    for (Brick brick : program.bricks()) {
      Brick.Builder copy =
          Brick.builder(IntStream.range(0, brick.localRows()).mapToLong(brick::localRhs).toArray());
      IntStream.range(0, brick.width())
          .forEach(
              j ->
                  copy.addVariable(
                      brick.lower(j),
                      brick.upper(j),
                      -brick.cost(j),
                      brick.global(j),
                      brick.local(j)));
      negated.addBrick(copy.build());
    }
    return negated.build();
  }
}
