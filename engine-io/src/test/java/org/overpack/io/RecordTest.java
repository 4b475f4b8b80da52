package org.overpack.io;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What programs write: JSON, lines of names and times, and JUnit XML. */
class RecordTest {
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
          [{"spec":"a.js","duration":41000},{"duration":18,"spec":"total"}] | 2x480 | | a.js=41000 total=18
          {"version":1,"durations":[{"spec":"a.js","duration":900}]} | 2x480 | | a.js=900
          {"run":{"tests":[{"name":"a","durationMs":30000}]},"tags":["x"]} | 2x1:00 | | a=0.5
          {"tests":[{"nodeid":"a","setup":{"duration":1},"call":{"duration":7}}]} | 2x480 | | a=7
          {"a.js":{"duration":5,"ok":true},"b.js":{"duration":6}} | 2x480 | | a.js=5 b.js=6
          {"timings":{"a":1.5,"b":2}} | 2x480 | | a=1.5 b=2
          {"name":"a","time":1}~{"name":"b","time":2} | 2x480 | | a=1 b=2
          [{"name":"a","size":5,"suite":"x"}] | 2x480 | --together suite | a=5(with x)
          {"a":30,"b":90} | 2x1:00 | --size-unit s | a=0.5 b=1.5
          [3, 4] | 2x480 | | j1=3 j2=4
          spec/a_spec.rb:2.5~spec/time_spec.rb:12:4.25 | 2x480 | | spec/a_spec.rb=2.5 spec/time_spec.rb:12=4.25
          t/a.py::one:30~t/a.py::two:6e1 | 2x1:00 | | t/a.py::one=0.5 t/a.py::two=1
          hip: 135~left knee: 1:30 | 2x8:00 | | hip=135 left knee=90
          hip 1:30~knee 0:45 | 2x480 | | hip=90 knee=45
          a=3~b=4 | 2x480 | | a=3 b=4
          """)
  void recordsAndLinesAreJobs(String jobs, String machines, String flags, String expected) {
    assertEquals(expected, Desk.jobs(desk.read(jobs, machines, flags)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          [{"id":"a","size":5,"cuont":3}] | 2x480 | | did you mean "count"
          [{"name":"a","time":1},{"name":"b"}] | 2x480 | | record 2 & empty
          {"x":[{"time":1}],"y":[{"time":2}]} | 2x480 | | several lists & #x
          [{"name":"a","ok":true}] | 2x480 | | no column
          {"jobs":[5],"machines":[{"capacity":9}]} | 2x480 | | whole instance
          <html></html> | 2x480 | | JUnit
          <testsuite><testcase name="a" time="1"> | 2x480 | | not valid XML
          <testsuite><testcase name="a" time="soon"/></testsuite> | 2x480 | | line 1 & "soon"
          <testsuite><testcase name="a" time="1,250"/></testsuite> | 2x480 | | --decimal-mark
          <testsuite><testcase classname="A" name="a" time="1"/></testsuite> | 2x480 | --group-by file | has no file & --group-by class
          id,size~a,1 | 2x480 | --group-by class | JUnit
          """)
  void whatIsUnclearIsRefused(String jobs, String machines, String flags, String expected) {
    Desk.assertRefused(expected, () -> desk.read(jobs, machines, flags));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          test | A.one=3.5 B.two=1000.5 A.off=0
          class | A=3.5 B=1000.5
          file | a.py=1004
          """)
  void aFolderOfReportsIsSummedAtEachLevel(String level, String expected) {
    desk.file(
        "reports/a.xml",
"""
<?xml version="1.0"?>
<testsuites><testsuite name="s" file="a.py" time="99">
<testcase classname="A" name="one" time="2.5"><system-out>x &amp; y</system-out></testcase>
<testsuite name="B"><testcase name="two" time="1,000.5"/></testsuite>
<testcase classname="A" name="off"><skipped/></testcase>
</testsuite></testsuites>""");
    desk.file(
        "reports/more/b.xml",
        "<testsuite><testcase classname='A' name='one' file='a.py' time='1'/></testsuite>");
    desk.file("reports/summary.xml", "<failsafe-summary/>");
    Input input =
        Input.read(desk.folder().resolve("reports"), "2x480", Desk.options("--group-by " + level));
    assertEquals(expected, Desk.jobs(input));
    assertEquals("s", input.reading().unit());
  }

  @Test
  void xmlOpensNothingThatItNames() {
    Path other = desk.file("other.txt", "<testcase name='included' time='1'/>");
    String report =
        "<!DOCTYPE t [<!ENTITY x SYSTEM '" + other.toUri() + "'>]><testsuite>&x;</testsuite>";
    Desk.assertRefused("not valid XML", () -> desk.read(report, "2x480", null));
  }
}
