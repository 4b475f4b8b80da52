package org.overpack.integration;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.overpack.api.Instance;
import org.overpack.api.InvalidInputException;
import org.overpack.api.Method;
import org.overpack.api.Plan;
import org.overpack.api.Result;
import org.overpack.api.SolveOptions;
import org.overpack.api.Status;
import org.overpack.engine.Engine;
import org.overpack.engine.oracle.Engines;
import org.overpack.proof.Certificates;
import org.overpack.proof.Claim;
import org.overpack.proof.Finding;
import org.overpack.proof.Finding.Verdict;

/** The solver's certificates pass, and nothing passes that claims more than brute force finds. */
class CertificatePropertiesIT {
  private static final int SEEDS = Integer.getInteger("seeds", 60);
  private static final Pattern NUMBER = Pattern.compile("(?<![\\w.])-?\\d+");
  private static final Pattern BOUND = Pattern.compile("\"bound\":\"[^\"]*\"|\"infeasible\":true");
  private static final Pattern RULE =
      Pattern.compile("\"rule\":\"(\\w+)\"|\"(cuts|budgets)\":\\[.");

  /** Without heuristics, lists or both, more is left to the branches. */
  private static final List<Engine> ENGINES =
      List.of(Engine.of(List.of()), Engines.branchingAndCutting(), Engines.branchingOnJobs());

  private record Certified(Result result, String certificate) {}

  private static Certified solve(Instance instance, int seed, Method method) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    SolveOptions options =
        SolveOptions.defaults().withMethod(method).withThreads(1).withCertificate(out);
    Result result = ENGINES.get(seed % ENGINES.size()).solve(instance, options);
    return new Certified(result, out.toString(UTF_8));
  }

  private static Finding check(Instance instance, Claim claim, String certificate)
      throws IOException {
    return Certificates.check(
        instance, claim, new ByteArrayInputStream(certificate.getBytes(UTF_8)));
  }

  private static Certified assertCertified(Instance instance, int seed, Method method)
      throws IOException {
    Certified run = solve(instance, seed, method);
    Finding finding = check(instance, Claim.of(run.result()), run.certificate());
    assertEquals(
        Verdict.PASSED,
        finding.verdict(),
        () -> "seed " + seed + ": " + finding + "\n" + run.certificate());
    return run;
  }

  @Test
  void everyMixOfRulesIsCertifiedAtTheOptimum() throws IOException {
    for (int seed = 0; seed < SEEDS; seed++) {
      Instance instance = TinyInstances.of(seed, true);
      Optional<Plan> optimum = TinyInstances.optimum(instance);
      Result result = assertCertified(instance, seed, Method.AUTO).result();
      assertEquals(
          optimum.isPresent() ? Status.OPTIMAL : Status.INFEASIBLE,
          result.status(),
          "seed " + seed);
      if (optimum.isPresent()) {
        assertEquals(optimum.get().exactCost(), result.plan().exactCost(), "seed " + seed);
      }
      assertCertified(instance, seed, Method.GREEDY);
    }
  }

  /** These are too large for brute force, and large enough to need branches. */
  @Test
  void largerInstancesAreCertifiedByTrees() throws IOException {
    Set<String> used = new TreeSet<>();
    for (int seed = 0; seed < SEEDS; seed++) {
      Certified run = assertCertified(TinyInstances.larger(seed, 0), seed, Method.AUTO);
      RULE.matcher(run.certificate())
          .results()
          .forEach(rule -> used.add(rule.group(rule.group(1) == null ? 2 : 1)));
    }
    assertTrue(used.containsAll(List.of("count", "pair", "list")), used::toString);
  }

  @Test
  void noChangeProvesMoreThanTheOptimum() throws IOException {
    for (int seed = 0; seed < SEEDS; seed++) {
      Instance instance = TinyInstances.of(seed, true);
      String certificate = solve(instance, seed, Method.AUTO).certificate();
      for (int looser = 0; looser < 2; looser++) {
        Instance other = TinyInstances.loosened(seed, looser);
        Optional<Plan> optimum = TinyInstances.optimum(other);
        if (optimum.isPresent()) {
          assertNothingPassesAbove(optimum.get().cost(), other, certificate, seed);
        }
      }
    }
  }

  /** A valid plan takes the place of brute force, so that the certificates can be trees. */
  @Test
  void noChangeToATreeProvesMoreThanAPlanCosts() throws IOException {
    for (int seed = 0; seed < SEEDS / 2; seed++) {
      String certificate = solve(TinyInstances.larger(seed, 0), seed, Method.AUTO).certificate();
      Instance other = TinyInstances.larger(seed, seed % 2);
      Result result = ENGINES.get(0).solve(other);
      if (result.hasPlan()) {
        assertNothingPassesAbove(result.cost(), other, certificate, seed);
      }
    }
  }

  /** Makes the certificate claim a little too much, and then tries to repair it by one change. */
  private static void assertNothingPassesAbove(
      BigDecimal cost, Instance instance, String certificate, int seed) throws IOException {
    BigDecimal tooMuch = cost.add(new BigDecimal("1e-9"));
    String raised = BOUND.matcher(certificate).replaceFirst("\"bound\":" + tooMuch.toPlainString());
    Random random = new Random(seed);
    List<String> tries = new ArrayList<>(List.of(certificate, raised));
    for (int k = 0; k < 15; k++) {
      tries.add(withOneNumberChanged(certificate, random));
      tries.add(withOneNumberChanged(raised, random));
      tries.add(withOneNodeDropped(raised, random));
    }
    for (String changed : tries) {
      try {
        Finding finding = check(instance, Claim.lowerBound(tooMuch), changed);
        assertEquals(Verdict.FAILED, finding.verdict(), () -> "seed " + seed + ":\n" + changed);
      } catch (InvalidInputException refused) {
        assertEquals("the certificate", refused.place());
      }
    }
  }

  private static String withOneNumberChanged(String certificate, Random random) {
    List<MatchResult> numbers = NUMBER.matcher(certificate).results().toList();
    MatchResult chosen = numbers.get(random.nextInt(numbers.size()));
    BigInteger old = new BigInteger(chosen.group());
    BigInteger changed =
        switch (random.nextInt(7)) {
          case 0 -> old.add(BigInteger.ONE);
          case 1 -> old.negate();
          case 2 -> BigInteger.ZERO;
          case 3 -> old.shiftLeft(1 + random.nextInt(4));
          case 4 -> old.shiftRight(1);
          case 5 -> old.add(old.shiftRight(random.nextInt(8)));
          default -> BigInteger.ONE.shiftLeft(56 + random.nextInt(8)).subtract(BigInteger.ONE);
        };
    return certificate.substring(0, chosen.start()) + changed + certificate.substring(chosen.end());
  }

  private static String withOneNodeDropped(String certificate, Random random) {
    List<String> lines = new ArrayList<>(certificate.lines().toList());
    List<String> nodes = lines.stream().filter(line -> line.matches("\\{\"rule.*,")).toList();
    if (!nodes.isEmpty()) {
      lines.remove(nodes.get(random.nextInt(nodes.size())));
    }
    return String.join("\n", lines);
  }
}
