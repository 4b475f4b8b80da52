package org.overpack.io;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.overpack.api.InvalidInputException;

/** Damaged files are read or refused. Any other exception fails the test. */
class DamagedInputTest {
  private static final int ROUNDS = Integer.getInteger("rounds", 100);
  private static final List<String> PIECES =
      List.of(
          "",
          ",",
          ";",
          "~",
          "\"",
          "'",
          ":",
          "/",
          "-",
          "=",
          "#",
          "0",
          "%",
          " ",
          "m",
          "h",
          " PM",
          "1/2",
          "1e999",
          "Total",
          "[",
          "{",
          "}",
          "<",
          "1/1/26",
          "99999999999999999999");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      Date,Case,Room,Start,End,Who~1/5/26,a,A,8:00,9:30,x~1/6/26,b,B,9:00,9:45,y | Date,Room,Hours,Cost per hour,Who~2026-01-05,A,8,5,x~6 Jan 2026,B,8,5, | --each Date --current Room --match Who --apart Who
      Part,Length,Unit,Pcs,only~a,1 1/2,m,2,A~b,4' 6",,1,t~Total,3,,3, | id,Length (mm),tags,Changeover~A,6000,t,3 |
      Case,Time,~,Hours,Minutes~a,2,15~b,1,0 | 2x8:00 | --changeover 0:10
      id,Time,sd,RAM,uses,on,pinned~a,1m 5s,5%,2 GB,x=1,m1,y~b,1:02:30,3,1,,, | capacity,RAM,limits,maxRisk~9,8 GB,x=2,10% | --sd-column sd --limit RAM
      a,1200,4~b,800,6 | 2400,3 | --size-column #2 --count-column #3=#2 --capacity-column #1
      {"tests":[{"name":"a","call":{"duration":1},"only":["m1"]},{"name":"b","call":{"duration":2}}]} | [{"name":"m1","capacity":9}] |
      <testsuite name="s"><testcase classname="a" name="b" time="2.5"/></testsuite> | 2x9 | --together class
      spec/a.rb:2.5~spec/b.rb:4 | 2x1:00 |
      """)
  void tablesAndRecords(String jobs, String machines, String flags, @TempDir Path folder) {
    Desk desk = new Desk(folder);
    Random random = new Random(1);
    int refused = 0;
    for (int round = 0; round < ROUNDS; round++) {
      String some = round % 3 == 0 ? jobs : damaged(jobs, random);
      String others = round % 3 == 0 ? damaged(machines, random) : machines;
      try {
        desk.read(some, others, flags);
      } catch (InvalidInputException e) {
        refused++;
      } catch (RuntimeException e) {
        throw new AssertionError(some + " on " + others, e);
      }
    }
    assertTrue(refused > 0 && refused < ROUNDS, "refused " + refused);
  }

  private static String damaged(String sample, Random random) {
    StringBuilder text = new StringBuilder(sample);
    for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
      int at = random.nextInt(text.length() + 1);
      int removed = random.nextInt(20) == 0 ? text.length() : random.nextInt(4);
      text.replace(at, at + removed, PIECES.get(random.nextInt(PIECES.size())));
    }
    return text.toString();
  }
}
