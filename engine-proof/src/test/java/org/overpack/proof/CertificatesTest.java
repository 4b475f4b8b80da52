package org.overpack.proof;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.overpack.api.Instance;
import org.overpack.api.InvalidInputException;
import org.overpack.api.Job;
import org.overpack.api.Machine;
import org.overpack.api.Setup;
import org.overpack.proof.Finding.Verdict;

/** Certificates written by hand: one for each rule of inference, and what must be refused. */
class CertificatesTest {
  private static final Machine ROOM =
      Machine.of(10).withId("room").withFixedCost(10).withOvertimeRate(4).withUnlimitedCount();
  private static final Job CASE = Job.of(4).withId("case").withCount(5);

  /** The example of the manual, whose optimum is 28. */
  private static final Instance FIVE = instance(ROOM, CASE);

  private static final String LEAF = "{'rule': 'prices', 'jobs': [8], 'floors': [-6]}";

  private static Instance instance(Machine machine, Job... jobs) {
    Instance.Builder builder = Instance.builder().addMachine(machine);
    List.of(jobs).forEach(builder::addJob);
    return builder.build();
  }

  private static String certificate(int bound, String nodes) {
    return "{'formatVersion': 1, 'bound': %d, 'classes': [['case']], 'kinds': [['room']], 'tree': [%s]}"
        .formatted(bound, nodes);
  }

  private static InputStream bytes(String certificate) {
    return new ByteArrayInputStream(certificate.replace('\'', '"').getBytes(UTF_8));
  }

  private static Finding check(Instance instance, int bound, String certificate)
      throws IOException {
    return Certificates.check(
        instance, Claim.lowerBound(BigDecimal.valueOf(bound)), bytes(certificate));
  }

  /** The tree proves the optimum, and does not prove one more. */
  private static void assertProves(Instance instance, int optimum, String certificate)
      throws IOException {
    Finding finding = check(instance, optimum, certificate);
    assertEquals(Verdict.PASSED, finding.verdict(), finding.reason());
    String higher = certificate.replaceFirst("(bound.: )\\d+", "$1" + (optimum + 1));
    assertFails(check(instance, optimum + 1, higher), "at node");
  }

  private static void assertFails(Finding finding, String part) {
    assertEquals(Verdict.FAILED, finding.verdict(), finding.reason());
    assertTrue(finding.reason().contains(part), finding.reason());
  }

  @Test
  void theManualsCertificatesHold() throws IOException {
    String page = Files.readString(Path.of("..", "docs", "certificates.md"));
    List<String> blocks =
        Pattern.compile("(?s)```json\\R(.*?)```")
            .matcher(page)
            .results()
            .map(m -> m.group(1))
            .toList();
    assertProves(FIVE, 28, blocks.get(1));
    for (String node : blocks.get(2).lines().toList()) {
      assertProves(FIVE, 28, certificate(28, node));
    }
  }

  @Test
  void aPairIsGluedOrKeptApart() throws IOException {
    assertProves(
        FIVE,
        28,
        certificate(
            28,
            """
            {'rule': 'pair', 'class': 0, 'with': 0},
            {'rule': 'prices', 'jobs': [8, 16], 'floors': [-6]},
            {'rule': 'prices', 'jobs': [10]}"""));
  }

  @Test
  void aJobIsLateOrNoneIs() throws IOException {
    assertProves(
        FIVE,
        28,
        certificate(
            28,
            """
            {'rule': 'late', 'class': 0},
            {'rule': 'prices', 'jobs': [5, 8]},
            {'rule': 'prices', 'cuts': [{'classes': [0], 'price': 10}]}"""));
  }

  @Test
  void aJobIsSkippedOrNoneIs() throws IOException {
    assertProves(
        instance(ROOM, CASE.withSkipCost(7)),
        27,
        certificate(
            27,
            """
            {'rule': 'place', 'class': 0, 'skipped': true},
            {'rule': 'prices', 'jobs': [5, 7]},"""
                + LEAF));
  }

  @Test
  void aListLeavesOnlyTheFillingsWithinItsSlack() throws IOException {
    // The slack is 2, so only a room with two jobs is listed, and five jobs cannot be paired off.
    String tree =
        "{'rule': 'list', 'jobs': [5]}, {'rule': 'prices', 'cuts': [{'classes': [0], 'price': 10}]}";
    assertProves(FIVE, 28, certificate(28, tree));
  }

  @Test
  void setupsAreCounted() throws IOException {
    Instance instance =
        Instance.builder()
            .addMachine(ROOM.withFixedCost(0).withMaxOvertime(0))
            .addSetup(Setup.named("tools").withCost(10))
            .addJob(CASE.withNeeds("tools"))
            .build();
    assertProves(
        instance,
        30,
        certificate(
            30,
            """
            {'rule': 'setup', 'name': 'tools', 'atMost': 2},
            {'rule': 'prices', 'jobs': [10], 'counts': [10]},
            {'rule': 'prices', 'counts': [10]}"""));
  }

  @Test
  void aBudgetHasAPrice() throws IOException {
    Instance instance =
        Instance.builder()
            .addMachine(ROOM.withCount(2))
            .addJob(CASE.withCount(4).withOn("room#1"))
            .maxMoves(1)
            .build();
    assertProves(
        instance,
        8 + 20,
        """
        {'formatVersion': 1, 'bound': 28, 'classes': [['case']], 'kinds': [[['room', 1]], ['room']],
         'budgets': [{'of': 'moves'}],
         'tree': [{'rule': 'prices', 'jobs': [8], 'budgets': [8], 'floors': [-16, 0]}]}""");
  }

  @Test
  void aRuleInJavaIsCalled() throws IOException {
    Instance instance =
        Instance.builder()
            .addMachine(ROOM)
            .addJob(CASE)
            .addRule(
                (machine, jobs) -> jobs.size() > 1 ? Optional.empty() : Optional.of(BigDecimal.ONE))
            .build();
    assertProves(instance, 55, certificate(55, "{'rule': 'prices', 'jobs': [11]}"));
  }

  @Test
  void infeasibilityIsProvedWithNoCosts() throws IOException {
    String certificate =
        """
        {'formatVersion': 1, 'infeasible': true, 'classes': [['case']], 'kinds': [['room']],
         'tree': [{'rule': 'prices', 'jobs': [1], 'floors': [-2]}]}""";
    Instance two = instance(ROOM.withCount(2).withMaxOvertime(0), CASE);
    Instance three = instance(ROOM.withCount(3).withMaxOvertime(0), CASE);
    assertEquals(
        Verdict.PASSED, Certificates.check(two, Claim.infeasible(), bytes(certificate)).verdict());
    assertFails(Certificates.check(three, Claim.infeasible(), bytes(certificate)), "prove only");
    assertFails(
        Certificates.check(FIVE, Claim.infeasible(), bytes(certificate(28, LEAF))), "bound of 28");
  }

  /** A solver that takes an exact fit for too much thinks that each job needs its own room. */
  @Test
  void aFillingThatTheSolverOverlookedIsNamed() throws IOException {
    Instance exactFit = instance(ROOM.withMaxOvertime(0), Job.of(5).withId("case").withCount(2));
    assertFails(
        check(exactFit, 20, certificate(20, "{'rule': 'prices', 'jobs': [10]}")),
        "at node 1, a machine of kind 0 (room) with the jobs [case, case] has the net cost -10");
  }

  @Test
  void jobsOfNoSizeAllFitOneMachine() throws IOException {
    Instance weightless = instance(ROOM.withMaxOvertime(0), Job.of(0).withId("case").withCount(20));
    String leaf = "{'rule': 'prices', 'jobs': [1]}";
    assertFails(check(weightless, 20, certificate(20, leaf)), "below the floor");
  }

  /** A solver that drops a second child has a tree that is not whole. */
  @Test
  void aMissingChildFails() throws IOException {
    String split = "{'rule': 'pair', 'class': 0, 'with': 0}";
    String first = "{'rule': 'prices', 'jobs': [8, 16], 'floors': [-6]}";
    assertFails(check(FIVE, 28, certificate(28, split + "," + first)), "a case still open");
    assertFails(check(FIVE, 28, certificate(28, LEAF + "," + LEAF)), "at node 2, the tree is");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          [['case']]    | [['case'], ['case']]  | is named twice
          [['case']]    | [['other']]           | "other" is not in the instance
          [['room']]    | [[['room', 1]]]       | "room" is in no kind
          'jobs': [8]   | 'jobs': [8, 8]        | has 2 numbers, but needs 1
          'jobs': [8]   | 'jobs': [-8]          | is below 0
          'jobs': [8]   | 'jobs': [1e18]        | sum to more than 2^60
          [-6]          | [6]                   | a floor is above 0
          'bound': 28   | 'bound': '83/3'       | is for a bound of 27.66
          'bound': 28   | 'bound': 28, 'workUnit': 1e-30 | the amounts pass 2^60
          """)
  void aCertificateThatDoesNotFitFails(String part, String replacement, String reason)
      throws IOException {
    assertFails(check(FIVE, 28, certificate(28, LEAF).replace(part, replacement)), reason);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'formatVersion': 1 | 'formatVersion': 2        | only version 1 is known
          'bound': 28        | 'bound': 28, 'bound': 29  | repeats the key "bound"
          'bound': 28        | 'bound': '1/0'            | needs a number or a quotient
          'jobs': [8]        | 'jobs': [8.5]             | needs whole numbers
          'jobs': [8]        | 'jobs': [[[[[[8]]]]]]     | nested too deeply
          'jobs': [8]        | 'job': [8]                | unknown key "job"
          'prices'           | 'trust'                   | unknown rule "trust"
          }]}                | }]                        | ends too early
          }]}                | }]} x                     | more after the end
          """)
  void aDamagedFileIsRefused(String part, String replacement, String problem) {
    String damaged = certificate(28, LEAF).replace(part, replacement);
    String message =
        assertThrows(InvalidInputException.class, () -> check(FIVE, 28, damaged)).getMessage();
    assertTrue(message.contains(problem), message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ` `                                | is too large
          {"rule": "count", "atMost": 1},    | nodes deep
          """)
  void anEndlessFileIsRefused(String repeated, String problem) {
    InputStream endless =
        new InputStream() {
          private long position;

          @Override
          public int read() {
            return repeated.charAt((int) (position++ % repeated.length()));
          }
        };
    InputStream file =
        new SequenceInputStream(bytes(certificate(28, "").replace("]}", "")), endless);
    String message =
        assertThrows(
                InvalidInputException.class,
                () -> Certificates.check(FIVE, Claim.lowerBound(BigDecimal.ONE), file))
            .getMessage();
    assertTrue(message.contains(problem), message);
  }

  @Test
  void aCheckWithNoTimeIsInconclusive() throws IOException {
    Claim claim = Claim.lowerBound(BigDecimal.ONE);
    assertEquals(
        Verdict.INCONCLUSIVE,
        Certificates.check(FIVE, claim, bytes(certificate(28, LEAF)), Duration.ZERO).verdict());
  }
}
