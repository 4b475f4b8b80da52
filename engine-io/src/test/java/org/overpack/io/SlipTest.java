package org.overpack.io;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tables that are easy to misread, or that say what their authors are unlikely to mean. */
class SlipTest {
  private Desk desk;

  @BeforeEach
  void clearDesk(@TempDir Path folder) {
    desk = new Desk(folder);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          id,size,Robot~a,1,yes~b,2,no~c,3,Y | --apart Robot | a=1(apart[yes]) b=2 c=3(apart[yes])
          id,size,Robot~a,1,TRUE~b,2,FALSE | --together Robot | a=1(with TRUE) b=2
          id,size,Robot~a,1,yes~b,2,no~c,3,tbc | --together Robot | a=1(with yes) b=2 c=3(with tbc)
          id,size,Needs robot~a,1,1~b,2,0 | --together Needs robot | a=1(with 1) b=2
          id,size,Group~a,1,1~b,2,0 | --together Group | a=1(with 1) b=2(with 0)
          id,size,Country~a,1,SE~b,2,NO | --together Country | a=1(with SE) b=2(with NO)
          id,size,Day~a,1,Mon~b,2,Monday | --each Day | a=1(only[Day=Mon]) b=2(only[Day=Mon])
          """)
  void labelsMeanWhatTheySay(String jobs, String flags, String expected) {
    assertEquals(expected, Desk.jobs(desk.read(jobs, "2x9", flags)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          id,size,Pinned~a,1,~b,1,yes | 2x9 | | the pins & --current
          id,size,Group~a,1,1~b,2,0 | 2x9 | --apart Group | is a label like any other
          id,size,Robot~a,1,yes~b,2,no | id,capacity,Robot~r,9,yes~s,9,no | --match Robot | off the machines with a yes
          id,size~a,1 | id,capacity,Fixed cost~r,9,0 | | free overtime
          id,Duration (h)~a,3 | 1x8 | --changeover 15 | 15 is taken in hours
          """)
  void aLikelySlipIsNoted(String jobs, String machines, String flags, String expected) {
    Desk.assertSays(expected, desk.read(jobs, machines, flags).notes());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Op,Duration (min),Actual start,Actual end | hip,25,7:00,7:40
          Op,Duration (min),Start,End,Actual start,Actual end | hip,25,6:30,6:55,7:00,7:40
          Op,Duration (min),Start,Actual end | hip,25,7:00,7:40
          Op,Duration (min),Actual | hip,25,07:00-07:40
          """)
  void actualTimesBeatAPlainDuration(String header, String row) {
    assertEquals("a=25(past[40, 40, 40, 40, 40])", Desk.jobs(withHistory("25", header, row)));
  }

  @Test
  void aHistoryInAnotherUnitGetsAWarning() {
    Desk.assertSays("about 60 times larger", withHistory("2", "Op,Duration", "hip,2:00").notes());
  }

  private Input withHistory(String size, String header, String row) {
    Path past = desk.file("past", header + ("~" + row).repeat(5));
    return desk.read(
        "id,Op,Duration~a,hip," + size, "2x480", "--history " + past + " --history-key Op");
  }

  @Test
  void aRiskMayBeAPercentage() {
    assertEquals("m1=9(risk 0.1)", Desk.machines(desk.read("size~1", "1x9", "--max-risk 10%")));
  }
}
