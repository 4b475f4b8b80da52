package org.overpack.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.overpack.io.Desk.assertRefused;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.overpack.api.Instance;
import org.overpack.api.InvalidPlanException;
import org.overpack.api.Job;
import org.overpack.api.Placement;
import org.overpack.api.Plan;
import org.overpack.io.text.Words;

/** The rules that span jobs or machines, each held against plans that are made by hand. */
class WeekRuleTest {
  private static final String ROOMS =
      "Room,Date,Capacity,Cost,Max overtime,Nurses~A,2026-03-02,100,0,0,2~B,2026-03-02,100,0,0,3~A,2026-03-05,100,0,0,2";
  private static final String CASES =
      "Case,Size,Surgeon,Bed,Due,Wish,Fine,Setup~a,30,X,yes,2 March 2026,B,7,15~b,40,x,1,4 March 2026,,,~c,20,Y,no,,A,1,5";

  @TempDir Path folder;

  /** The cost of putting each job's copies on the machine at its digit, or "invalid". */
  private static String price(Instance instance, String places) {
    Map<Integer, List<Placement>> held = new TreeMap<>();
    int copy = 0;
    for (Job job : instance.jobs()) {
      for (int k = 0; k < job.count(); k++) {
        held.computeIfAbsent(places.charAt(copy++) - '0', machine -> new ArrayList<>())
            .add(Placement.of(job, 1));
      }
    }
    try {
      Plan.Builder plan = Plan.builder(instance);
      held.forEach((machine, jobs) -> plan.addMachine(instance.machines().get(machine), jobs));
      return Words.exact(plan.build().cost());
    } catch (InvalidPlanException e) {
      return "invalid";
    }
  }

  private void assertPrices(Instance instance, String expected) {
    for (String pair : expected.split(" ", -1)) {
      assertEquals(pair.substring(4), price(instance, pair.substring(0, 3)), pair);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      --setup Surgeon --setup-cost 5 | 000=10 001=10 010=15
      --setup Surgeon --setup-size 5 | 000=0
      --setup Surgeon --setup-size Setup | 000=invalid 001=0
      --max-load 60 per Surgeon per Date | 010=invalid 020=0
      --max-load 60 per Surgeon | 020=invalid
      --max-machines 1 per Surgeon per Date | 010=invalid 001=0 021=0
      --max-machines 1 per Surgeon --setup Surgeon --setup-cost 5 | 020=invalid 002=10
      --due Due | 012=0 200=invalid 020=invalid
      --due Due --late-cost 10 | 012=0 200=30 220=40
      --due Due=Date --late-cost Fine | 200=21 020=invalid
      --prefer Wish --prefer-cost 4 | 100=0 102=0 001=8
      --prefer Wish=Room --prefer-cost Fine | 001=8 000=7
      """)
  void flagsGiveTheirRules(String flags, String expected) {
    assertPrices(new Desk(folder).read(CASES, ROOMS, flags).instance(), expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      Date,Bed~2 March 2026,1~9 March 2026,0 | 010=invalid 020=0 221=0
      Date,Bed~Mon-Wed,2~Thu,0 | 010=0 020=invalid 002=0
      Date,Rooms,Notes~2026-03-02,1,short of staff | 001=invalid 112=0
      Date,Cases~2026-03-02,2 | 001=invalid 012=0
      Date,Nurses~all,4 | 002=0 001=invalid
      Date,Bed,Nurses~2026-03-02,,4~2026-03-05,1, | 001=invalid 220=invalid 002=0
      """)
  void aTableGivesSharedLimits(String limits, String expected) {
    Desk desk = new Desk(folder);
    assertPrices(
        desk.read(CASES, ROOMS, "--shared-limits " + desk.file("limits", limits)).instance(),
        expected);
  }

  @Test
  void speedsDivideSizes() {
    Instance instance =
        new Desk(folder)
            .read(
                "Size,Count~40,3",
                "Capacity,Speed,Overtime rate,Cost~10,2x,1,0~10,50%,1,0~10,,1,0",
                null)
            .instance();
    assertPrices(instance, "000=50 012=110");
  }

  @Test
  void aRoomOnSeveralDaysIsNamedByItsDay() {
    assertEquals(
        "A (2026-03-02)=100 B (2026-03-02)=100 A (2026-03-05)=100",
        Desk.machines(new Desk(folder).read(CASES, ROOMS, "--due Due")));
  }

  /** Of all ways to place the copies, exactly those whose counts differ by at most 1 are valid. */
  @ParameterizedTest
  @CsvSource({"2,3", "3,3", "4,3", "5,3", "5,2", "5,4", "6,4"})
  void copiesAreSpreadAsEvenlyAsCanBe(int copies, int zones) {
    String nodes =
        IntStream.range(0, zones)
            .mapToObj(zone -> "~9,z" + zone)
            .collect(Collectors.joining("", "Capacity,Zone", ""));
    Instance instance =
        new Desk(folder).read("Name,Size,Count~a,1," + copies, nodes, "--spread Zone").instance();
    for (int way = 0; way < Math.pow(zones, copies); way++) {
      String digits = Integer.toString(way, zones);
      String places = "0".repeat(copies - digits.length()) + digits;
      int[] counts = new int[zones];
      places.chars().forEach(digit -> counts[digit - '0']++);
      Arrays.sort(counts);
      assertEquals(
          counts[zones - 1] - counts[0] > 1, price(instance, places).equals("invalid"), places);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      --setup Surgeon | --setup & --setup-size or --setup-cost
      --setup Surgeon --setup-size Size | row 3 & "X" & 40 & 30
      --max-load 60 | --max-load & per Surgeon per Date
      --due Surgeon | row 2 & must be a date & "X"
      --prefer Surgeon --prefer-cost 1 | row 2 & no machine has "X"
      --spread Site | no column is named "Site"
      """)
  void badRulesAreRefused(String flags, String message) {
    assertRefused(message, () -> new Desk(folder).read(CASES, ROOMS, flags));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      Date,Beds~2026-03-02,1 | "Beds" & nearest is "Bed"
      Room,Bed~Z,1 | row 2 & no machine has "Z"
      Date,Bed~2027-03-02,1 | no machine has any
      Date,Bed~2026-03-02,-1 | row 2 & at least 0
      """)
  void badLimitsAreRefused(String limits, String message) {
    Desk desk = new Desk(folder);
    assertRefused(
        message, () -> desk.read(CASES, ROOMS, "--shared-limits " + desk.file("limits", limits)));
  }
}
