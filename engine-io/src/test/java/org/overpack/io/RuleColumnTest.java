package org.overpack.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.overpack.api.Job;
import org.overpack.io.input.Cell;
import org.overpack.io.input.OwnRows;
import org.overpack.io.input.Sections;

/** Rules, sections and the current plan in tables. */
class RuleColumnTest {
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
          id,size,only,together,apart,skipCost~a,1,ORTHO; b,L1,"x, y",$50~b,2,,l1 ,X, | id,capacity,tags~A,9,ortho~B,9, | | a=1(only[ortho, B] with L1 apart[x, y] skip 50) b=2(with L1 apart[x])
          id,size,Surgeon,Tray~a,1,"Doe, J",7~b,2,"Roe, J",- | 2x9 | --apart Surgeon --apart Tray | a=1(apart[Surgeon=Doe, J, Tray=7]) b=2(apart[Surgeon=Roe, J])
          id,size,List~a,1,5 Jan 2026~b,2,2026-01-05 | 2x9 | --together #3 | a=1(with 5 Jan 2026) b=2(with 5 Jan 2026)
          id,size,Together~a,1,yes~b,2,no | 2x9 | | a=1(with yes) b=2
          id,size,RAM (MB)~a,1,1500~b,1, | capacity,Memory (GB)~9,8 | --limit RAM=Memory | a=1(Memory 1.5) b=1
          id,size,uses.Memory,Uses laser~a,1,48,yes | capacity,Limits: memory~9,128 | | a=1(memory 48)
          id,size,uses~a,1,memory=48; gpu: 1 | capacity,limits~9,"memory=128, gpu=2" | | a=1(gpu 1 memory 48)
          id,size,on,pinned,Move cost~a,1,or 1,yes,~b,2,OR2#2,,0~c,3,,, | Room,Capacity,Count~OR1,9,1~OR2,9,2 | --move-cost 5 | a=1(on OR1 pinned move 5) b=2(on OR2#2) c=3
          id,size,Room~a,1,2~b,1,3.0~c,1,9 | 3x9 | --current Room | a=1(on m1#2) b=1(on m1#3) c=1(on 9)
          id,size,Room~a,1,West~b,1,east~c,1,WEST | 3x9 | --current Room | a=1(on West) b=1(on east) c=1(on West)
          id,size,Node~a,1,n2 | Server,Capacity~n1,9~n2,9 | --current Node | a=1(on n2)
          """)
  void jobsTakeTheirRulesFromColumns(String jobs, String machines, String flags, String expected) {
    assertEquals(expected, Desk.jobs(desk.read(jobs, machines, flags)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          id,size,On,Pinned~a,1,2026-01-05,yes | 2x9 | | "On", "Pinned"
          id,size,On,Only,Tags~a,1,yes,no,red | 2x9 | | "On", "Only", "Tags"
          id,size,SD,Scenarios,Uses~a,1,3,4,cutting | 2x9 | | "SD", "Scenarios", "Uses"
          id,size~a,1 | capacity,count,Tags,Max risk~9,2,blue,0.1 | | "Tags", "Max risk"
          """)
  void columnsThatOnlySoundLikeRulesChangeNothing(
      String jobs, String machines, String flags, String expected) {
    Input input = desk.read(jobs, machines, flags);
    assertEquals("a=1", Desk.jobs(input));
    assertEquals("m1=9*2", Desk.machines(input));
    assertEquals(List.of(), input.instance().machines().get(0).tags());
    Desk.assertSays("columns ignored: " + expected, input.notes());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          size~1 | capacity,Max jobs~9,2~9,6~9, | --max-jobs 4 | m1=9(jobs 2) m2=9(jobs 4) m3=9(jobs 4)
          size,RAM~1,2 | capacity,RAM~9,8~9,unlimited | --limit ram | m1=9(RAM 8) m2=9
          size,sd~1,1 | capacity,Max risk~9,10%~9, | --sd-column sd --max-risk 0.2 | m1=9(risk 0.1) m2=9(risk 0.2)
          size,Room~1,B~1,A | 3x9 | --current Room | A=9 B=9 m1=9
          size,Day~1,Tue~1,Mon | 2x9 | --each Day | m1 (Tue)=9*2 m1 (Mon)=9*2
          size,Date~1,1/12/22~1,1/3/22 | 1x9 | --each Date | m1 (1/3/22)=9 m1 (1/12/22)=9
          """)
  void machinesTakeTheirLimits(String jobs, String machines, String flags, String expected) {
    assertEquals(expected, Desk.machines(desk.read(jobs, machines, flags)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          id,size,Kind~a,1, ORTHO~b,1,eye~c,1, | id,capacity,Kind~A,9,ortho~B,9,"Eye, ENT"~C,9, | --match kind | a[A, C] b[B, C] c[A, B, C]
          id,size,Who~a,1,"Doe, J" | id,capacity,Surgeon~A,9,"Doe, J"~B,9,"Roe, J" | --match Who=Surgeon | a[A]
          id,size,Kind,Site~a,1,x,N~b,1,,S | id,capacity,Kind,Site~A,9,x,N~B,9,x,S~C,9,y,N | --match Kind --match Site | a[A] b[B]
          id,size,Kind,only~a,1,x,big | id,capacity,Kind,tags~A,9,x,~B,9,x,big~C,9,y,big | --match Kind | a[B]
          id,size,Date~a,1,1/5/26~b,1,"Tue, Jan 6, 2026" | id,capacity,Date~A,9,2026-01-05~B,9,06.01.2026 | --match Date | a[A] b[B]
          id,size,Date~a,1,03/06/2020 | id,capacity,Date~A,9,3/6/20~B,9,6/3/20~C,9,25/06/2020 | --match Date | a[A]
          id,size,Date~a,1,2026-01-05 08:00~b,1,5-Jan-26 | id,capacity~A,9~B,9 | --each Date | a[A (2026-01-05 08:00), B (2026-01-05 08:00)] b[A (2026-01-05 08:00), B (2026-01-05 08:00)]
          id,size,Day~a,1,Mon~b,1,Tue | id,capacity,Day~A,9,mon~A,7,TUE~B,9,~C,9,Wed | --each Day | a[A (Mon), B (Mon)] b[A (Tue), B (Tue)]
          id,size,Day,Kind~a,1,Mon,x~b,1,Tue,y | id,capacity,Kind~A,9,x~B,9,y | --each #3 --match Kind | a[A (Mon)] b[B (Tue)]
          id,size,only~a,1,A | id,capacity~A,9~A,7~B,9 | | a[A, A (row 3)]
          """)
  void aJobGoesOnlyWhereEveryConditionHolds(
      String jobs, String machines, String flags, String expected) {
    assertEquals(expected, Desk.choices(desk.read(jobs, machines, flags)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          id,size,Day~a,1,Mon~b,1, | 2x9 | --each Day | row 3, column "Day" & --each
          id,size,Day~a,1,Mon | 2x9 | --each Date | no column is named "Date" & --each
          id,size,Day~a,1,2026-01-05 | capacity,Date~9,2026-01-05~9,2026-01-06 | --each Day | --each 'Day=Date'
          id,size,Kind~a,1,x | 2x9 | --match Kind | --match & table of machines
          id,size,Kind~a,1,x | capacity,Sort~9,x | --match Kind | "Sort" & JOBS=MACHINES
          id,size,D~a,1,1/2/26 | capacity,D~9,2026-01-02~9,2026-02-01 | --match D | day first
          id,size,RAM~a,1,-4 | capacity,RAM~9,8 | --limit RAM | row 2, column "RAM" & -4
          id,size,RAM~a,1,4 | 2x9 | --limit RAM | --limit
          id,size,Room~a,1,X | Room,Capacity~A,9 | --current Room | names no machine & "X" & "A"
          id,size,skipCost~a,1,-5 | 2x9 | | row 2, column "skipCost" & -5
          id,size,on,pinned~a,1,m1#2,maybe | 2x9 | | column "pinned" & "maybe"
          id,size~a,1 | capacity,maxJobs~9,2.5 | | column "maxJobs" & whole number
          id,size~a,1 | 2x9 | --max-jobs -1 | --max-jobs & -1
          id,size~a,1 | 2x9 | --max-risk 10 | --max-risk & between 0 and 1
          id,size~a,1 | 2x9 | --move-cost much | --move-cost & "much"
          id,size~a,1 | 2x9 | --changeover -3 | --changeover & -3
          id,size~a,1 | 2x9 | --eech Day | did you mean --each
          """)
  void whatCannotHoldIsRefusedWithItsPlace(
      String jobs, String machines, String flags, String expected) {
    Desk.assertRefused(expected, () -> desk.read(jobs, machines, flags));
  }

  @Test
  void eachDayHasItsOwnPlanAndLabels() {
    String jobs = "Date,Case,Room,Minutes,List~1/6/26,a,OR1,9,x~1/5/26,b,or2,9,x~1/6/26,c,OR2,9,X";
    Input input =
        desk.read(
            jobs,
            "Room,Capacity~OR1,9~OR2,9",
            "--each Date --current Room --together List --max-moves 1");
    List<Job> read = input.instance().jobs();
    assertEquals(
        List.of("OR1 (1/6/26)", "OR2 (1/5/26)", "OR2 (1/6/26)"),
        read.stream().map(job -> job.on().orElseThrow()).toList());
    assertEquals(read.get(0).together(), read.get(2).together());
    assertNotEquals(read.get(0).together(), read.get(1).together());
    assertEquals(1, input.instance().maxMoves().orElseThrow());
    assertEquals(List.of(), input.instance().warnings());
    assertEquals(
        List.of(
            new Sections.Section("1/5/26", List.of("b"), List.of("OR1 (1/5/26)", "OR2 (1/5/26)")),
            new Sections.Section(
                "1/6/26", List.of("a", "c"), List.of("OR1 (1/6/26)", "OR2 (1/6/26)"))),
        input.reading().sections().all());
    assertEquals("OR2", input.reading().ownName("OR2 (1/5/26)"));
  }

  @Test
  void aRoomThatEachDayListsIsThatOfTheJobsDay() {
    String rooms = "Date,Room,Capacity~Mon,OR1,9~Tue,OR1,9";
    Input input = desk.read("Date,Room,Size~Tue,OR1,5", rooms, "--match Date --current Room");
    assertEquals("OR1 (row 3)", input.instance().jobs().get(0).on().orElseThrow());
  }

  @Test
  void theOwnRowsAreThoseOfTheJobs() {
    OwnRows rows =
        desk.read("Week 2~Case;Time;Who~;min;~a;5;A~Total;5;~b;7", "2x9", null).reading().rows();
    List<String> seen = new ArrayList<>();
    rows.forEach((cells, job) -> seen.add(job + "" + cells.stream().map(Cell::text).toList()));
    assertEquals(List.of("0[a, 5, A]", "1[b, 7]"), seen);
    assertEquals(List.of("Case", "Time", "Who"), rows.headings());
    assertEquals(List.of("", "min", ""), rows.units());
  }
}
