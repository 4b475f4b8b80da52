package org.overpack.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.overpack.io.Desk.assertRefused;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What programs print: aligned columns, quantities, errors, and names under any heading. */
class PrintedTableTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      NAME   CPU(cores)   MEMORY(bytes)~a      250m         300Mi | 2x4 | --size-column CPU | a=0.25
      NAME   CPU~a      250m~b      2~c      100m,1~d      <none> | 2x4 | --size-column CPU --default-size 50m | a=0.25 b=2 c=1.1 d=0.05
      NAME   CPU~a      1,2~b      <none>~c      1 | 2x4 | --size-column CPU --default-size 0 | a=3 b=0 c=1
      NAME   CPU~a      1m,2m~b      <none> | 2x4 | --size-column CPU --default-size 0 | a=0.003 b=0
      Name   Memory~a      1,5 | 2x4 | --size-column Memory | a=1.5
      Name,CPU~a,250m~b,2 | Name,CPU~n,3920m | --size-column CPU | a=250 b=2000
      Name,CPU~a,250 | Name,CPU~n,3920m | --size-column CPU | a=250
      Name,Size,Memory~a,1,512M~b,1,1Gi | Capacity,Memory (MB)~4,9000 | --limit Memory | a=1(Memory 512) b=1(Memory 1073.741824)
      Case name   Notes   Minutes~---------   -----   -------~left hip             135~knee        redo      90 | 2x480 | | left hip=135 knee=90
      name seconds~a 5~bb 7 | 2x9 | | a=5 bb=7
      a 3 0.25~b 3 4.5~---~b | 2x9 | | a=0.25 b=4.5
      a 3 0.25~b 3 4.5~---~b | 2x9 | --size-column #3 | a=0.25 b=4.5
      {"a": 4, "b": null} | 2x9 | --default-size 3 | a=4 b=3
      Guest,Side,Size~a,left,1~b,left,2 | 2x9 | | a=1 b=2
      Guest,Host,Size~a,p,1~b,q,2 | 2x9 | | j1=1 j2=2
      Notes,Size~a,1~b,2 | 2x9 | | j1=1 j2=2
      [{"id": "a", "call": {"duration": 2}, "spec": {"graceSeconds": 30}}] | 2x9 | | a=2
      """)
  void isReadAs(String jobs, String machines, String flags, String expected) {
    assertEquals(expected, Desk.jobs(new Desk(folder).read(jobs, machines, flags)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      Name,Size~#REF!,1 | row 2 & "Name" & #REF!
      Size,apart~1,#VALUE! | row 2 & "apart" & #VALUE!
      [{"name": "a", "spec": {"graceSeconds": 30}}] | --size-column
      {"config": {"slowTests": {"max": 5, "threshold": 9}}} | no list of records
      {"items": [{"kind": "Pod", "spec": {"containers": [{"name": "c"}], "priority": 3}}]} | kubectl get pods & custom-columns
      Name,Size~a,1~b, | row 3 & --default-size
      """)
  void isRefused(String jobs, String message) {
    assertRefused(message, () -> new Desk(folder).read(jobs, "2x9", null));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      Mon-Wed | A,Mon~B,Wednesday~C,Thu | a[A, B]
      Sat to Mon | A,Mon~B,Tue~C,Sun | a[A, C]
      Tue | A,Mon–Fri~B,Sat-Sun | a[A]
      Tue-Wed | A,2026-03-02~B,2026-03-03 | a[B]
      """)
  void weekdaysMatchRangesAndDates(String days, String rooms, String expected) {
    String machines = "Capacity,Room,Day~9," + rooms.replace("~", "~9,");
    assertEquals(
        expected,
        Desk.choices(new Desk(folder).read("Name,Size,Day~a,1," + days, machines, "--match Day")));
  }
}
