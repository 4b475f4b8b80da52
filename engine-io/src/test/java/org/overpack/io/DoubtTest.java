package org.overpack.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.overpack.io.Desk.assertRefused;
import static org.overpack.io.Desk.assertSays;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Ignored columns that could change the plan are doubted, and the flag that is named settles them.
 */
class DoubtTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      Length,Repeat~700,4~320,3                | 3x2400 | --count-column 'Repeat' | --count-column Repeat
      Length,Repeat~700,4~320,3                | 3x2400 | --ignore 'Repeat' | --ignore Repeat
      Size~5 | Capacity,Cost,On hand~9,3,4~8,2,7 | --count-column '=On hand' | --count-column =On hand
      Size~5 | Capacity,Spot cost,Fixed term cost~9,3,4 | --cost-column 'Spot cost' | --cost-column Spot cost
      Size~5 | Capacity,Tariff~9,3.5~8,2 | --cost-column 'Tariff' | --cost-column Tariff
      Part,Length,Material~a,5,oak~b,5,ash     | 1x96 | --each 'Material' | --each Material
      Part,Length,W x H~a,5,3x3~b,5,1x4        | 1x96 | --each 'W x H' | --each W x H
      Size,Kind~5,a | Room,Capacity,Kind~A,9,a~B,9,b | --match 'Kind' | --match Kind
      Size,Memory~5,2 | Name,Capacity,Memory~A,9,16 | --limit 'Memory' | --limit Memory
      Size~5 | Room,Date,Capacity~A,2026-03-02,9~B,2026-03-03,9 | --ignore '=Date' | --ignore =Date
      Size,Due~5,2026-03-02 | Room,Date,Capacity~A,2026-03-02,9~B,2026-03-03,9 | --due 'Due' | --due Due
      Minutes,Kind,Setup time~50,a,10 | 1x96 | --setup FAMILY | --setup Kind --setup-size Setup time
      Minutes,Turnover~50,10 | 1x96 | --changeover | --changeover 10
      Hours~5 | Line,Hours,Rate (units/h)~A,8,900 | --speed-column 'Rate (units/h)' | --ignore Rate
      Hours~5 | Line,Hours,Speed~A,8,900 | --speed-column 'Speed' | --speed-column Speed
      Size,together~5,#N/A~4,#N/A | 2x9 | #N/A | --ignore together
      """)
  void aDoubtNamesItsFlag(String jobs, String machines, String advice, String settling) {
    Desk desk = new Desk(folder);
    assertSays(advice, desk.read(jobs, machines, null).doubts());
    assertRefused("--strict & " + advice, () -> desk.read(jobs, machines, "--strict yes"));
    assertEquals(List.of(), desk.read(jobs, machines, settling + " --strict yes").doubts());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      No,Case,Age,Priority,Surgeon,Minutes~1,a,71,2,X,50~2,b,34,1,Y,60 | Room,Floor,Capacity (min)~A,3,480
      Part,Length,Qty,Material,Notes~a,5,2,oak,x~b,5,1,Oak,y | Name,Length,Price,Notes~bar,96,4,z
      Case,Date,Minutes~a,2026-03-02,50~b,2 March 2026,60 | 2x480
      """)
  void aCleanFileRaisesNone(String jobs, String machines) {
    assertEquals(List.of(), new Desk(folder).read(jobs, machines, null).doubts());
  }

  @Test
  void anIgnoredColumnIsNotReadAndMustExist() {
    Desk desk = new Desk(folder);
    assertEquals("a=5", Desk.jobs(desk.read("Name,Qty,Hours~a,500,5", "2x8", "--ignore qty")));
    assertRefused(
        "--ignore & \"Qyt\"", () -> desk.read("Name,Qty,Hours~a,500,5", "2x8", "--ignore Qyt"));
  }
}
