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
      Part,Length,Timber~a,5,oak~b,5,ash       | 1x96 | --each 'Timber' | --each Timber
      Length,Wood~5,oak | Name,Length,Material~A,9,oak~B,9,ash | --match 'Material' | --match Wood=Material
      Length~5 | Name,Section,Length~A,2x4,9~B,2x6,9 | --ignore '=Section' | --ignore =Section
      Size,Specialty~5,a | Room,Capacity,Specialties~A,9,a~B,9,b | --match 'Specialty=Specialties' | --match Specialty=Specialties
      Length,Number wanted~700,4~320,3         | 3x2400 | --count-column 'Number wanted' | --count-column Number wanted
      Length,Qty per unit,Units~700,4,3~320,2,3 | 3x2400 | --count-column 'Qty per unit' | --count-column Qty per unit
      Length (mm)~700 | Length (m),Price,Available~4.8,9,20~3.6,7,1 | --count-column '=Available' | --count-column =Available
      Case,Minutes,Status~a,50,Booked~b,60,Cancelled | 2x480 | delete those rows | --ignore Status
      Length~5 | Name,Length,In stock~A,9,no~B,8,yes | delete those rows | --ignore =In stock
      Minutes~5 | Room,Minutes,Overtime allowed (min)~A,240,30 | "Max overtime" | --ignore =Overtime allowed
      Minutes~5 | Room,Start,Finish,Lunch (min)~A,08:30,17:00,45 | is not taken off | --ignore =Lunch
      Minutes~5 | Room,Start,Finish,Briefing (min)~A,08:30,17:00,15 | --ignore '=Briefing (min)' | --ignore =Briefing
      Size~1 | Name,Capacity (cores),On-Demand hourly rate~A,2,0.096 | --cost-column 'On-Demand hourly rate' | --cost-column On-Demand hourly rate
      Size~1 | Name,Capacity (cores),On demand~A,2,$0.096 | --cost-column 'On demand' | --cost-column On demand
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

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      Mark,Length,No. off~a,5,4 | Item,Length,Discount~A,9,10%~B,8,0% | | a=5*4 | A=9 B=8
      Minutes~5 | Room,Start,Finish,Lunch (min)~A,08:30,17:00,45 | | j1=5 | A=510
      NAME,CPU~a,500m | Name,vCPUs,Memory (GiB)~A,2,8 | --size-column CPU | a=0.5 | A=2
      """)
  void aColumnBesideTheRightOneIsNotTakenForIt(
      String jobs, String machines, String flags, String jobsRead, String machinesRead) {
    Input input = new Desk(folder).read(jobs, machines, flags);
    assertEquals(jobsRead, Desk.jobs(input));
    assertEquals(machinesRead, Desk.machines(input));
  }

  @Test
  void anIgnoredColumnIsNotReadAndMustExist() {
    Desk desk = new Desk(folder);
    assertEquals("a=5", Desk.jobs(desk.read("Name,Qty,Hours~a,500,5", "2x8", "--ignore qty")));
    assertRefused(
        "--ignore & \"Qyt\"", () -> desk.read("Name,Qty,Hours~a,500,5", "2x8", "--ignore Qyt"));
  }
}
