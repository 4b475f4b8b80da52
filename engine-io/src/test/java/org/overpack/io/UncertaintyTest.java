package org.overpack.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.StringJoiner;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.overpack.api.Instance;

/** Sizes in tables that a flag makes uncertain. */
class UncertaintyTest {
  private Desk desk;

  @BeforeEach
  void clearDesk(@TempDir Path folder) {
    desk = new Desk(folder);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          id,size,sd~a,90,15~b,60, | 2x480 | --sd-column sd | a=90(sd 15) b=60
          id,Hours,Spread~a,2,0.5 | 2x8:00 | --sd-column spread | a=120(sd 30)
          id,Hours,SD (min)~a,2,30 | 2x8 | --sd-column SD | a=2(sd 0.5)
          id,size,cv~a,90,10% | 2x480 | --sd-column cv | a=90(sd 9)
          id,size,Runs~a,20,15;20.5;45~b,5,"1,2,3"~c,5,4 5 6 | 2x480 | --scenarios-column runs | a=20(in[15, 20.5, 45]) b=5(in[1, 2, 3]) c=5(in[4, 5, 6])
          """)
  void aColumnGivesTheSpread(String jobs, String machines, String flags, String expected) {
    assertEquals(expected, Desk.jobs(desk.read(jobs, machines, flags)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          id,size,sd~a,90,-1 | 2x480 | --sd-column sd | row 2, column "sd" & -1
          id,size,s~a,1,1;2~b,1,1;2;3 | 2x480 | --scenarios-column s | row 3, column "s" & 3 values
          id,size,sd~a,90,1 | 2x480 | --sd-column sd --scenarios 0 | --scenarios & 0
          id,size,sd~a,90,1 | 2x480 | --history-key id | needs --history
          id,size,sd~a,90,1 | 2x480 | --sd-column sd --history h --history-key id | cannot be combined
          """)
  void aBadSpreadIsRefusedWithItsPlace(
      String jobs, String machines, String flags, String expected) {
    Desk.assertRefused(expected, () -> desk.read(jobs, machines, flags));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          Op,Duration | HIP ,MM | --history-key op
          Procedure,Seconds | hip,SS | --history-key Op=Procedure
          Op,Booked (min),Actual (min) | hip,25,MM | --history-key Op
          Op,Booked Time (min),Wheels In,Start Time,End Time,Wheels Out | hip,25,1/3/22 7:00,1/3/22 7:02,1/3/22 7:08,1/3/22 7:MM | --history-key Op
          Op,Minutes,Took | hip,25,MM | --history-key Op --history-column Took
          Op,Minutes,A,B | hip,25,7:00,7:MM | --history-key Op --history-column A..B
          """)
  void aHistoryGivesWhatTheCasesTook(String header, String row, String flags) {
    StringJoiner history = new StringJoiner("~").add(header);
    for (int minutes : List.of(50, 10, 40, 20, 30)) {
      history.add(row.replace("MM", "" + minutes).replace("SS", "" + 60 * minutes));
    }
    String all = "--history " + desk.file("past", history.toString()) + " " + flags;
    assertEquals(
        "a=25(past[10, 20, 30, 40, 50])",
        Desk.jobs(desk.read("id,Minutes,Op~a,25,hip", "2x480", all)));
  }

  @Test
  void aRareKeyHasItsOwnSizeWithThePooledSpread() {
    // Both keys lie a tenth either side of their means: the variance is 4 * 0.01 / 2.
    Path past = desk.file("past", "Op,Minutes~hip,90~hip,110~eye,9~eye,11~eye,");
    Input input =
        desk.read(
            "id,size,Op~a,50,hip~b,10,new", "2x480", "--history " + past + " --history-key Op");
    assertEquals("a=50(sd 7.07) b=10(sd 1.414)", Desk.jobs(input));
    Desk.assertSays("\"hip\", \"new\" & 14.1% & left out 1 past case", input.notes());
  }

  @Test
  void drawsDependOnTheSeedAndNotOnTheOrderOfRows() {
    List<BigDecimal> first = draws("a,5,k~b,5,k", "k,1~k,2~k,3~k,4~k,5", 1);
    assertEquals(30, first.size());
    assertEquals(first, draws("b,5,k~a,5,k", "k,5~k,3~k,1~k,4~k,2", 1));
    assertNotEquals(first, draws("a,5,k~b,5,k", "k,1~k,2~k,3~k,4~k,5", 2));
  }

  private List<BigDecimal> draws(String jobs, String past, int seed) {
    String flags =
        "--history "
            + desk.file("past", "key,size~" + past)
            + " --history-key key --scenarios 30 --seed "
            + seed;
    Instance instance = desk.read("id,size,key~" + jobs, "2x9", flags).instance();
    return instance.sizes(instance.job("a").orElseThrow(), 0);
  }
}
