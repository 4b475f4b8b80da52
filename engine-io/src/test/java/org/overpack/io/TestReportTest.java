package org.overpack.io;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.overpack.io.input.Flag;
import org.overpack.io.input.Settings;
import org.overpack.io.read.InstanceReader;
import org.overpack.io.text.Words;

/** The jobs in each runner's reports. */
class TestReportTest {
  @TempDir Path folder;

  private String jobs(String report, @Nullable String runner, @Nullable String level) {
    Path file = folder.resolve("report");
    try {
      Files.writeString(file, report.replace('~', '\n'));
    } catch (IOException e) {
      throw new AssertionError(e);
    }
    Settings settings = Settings.NONE.with(Flag.RUNNER, runner).with(Flag.GROUP_BY, level);
    return new InstanceReader(settings, InputStream.nullInputStream(), note -> {}, false)
        .tables(file.toString(), null).instance().jobs().stream()
            .map(job -> job.id() + "=" + Words.exact(job.size()))
            .collect(Collectors.joining(" "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          | class | a.Db=3.05 a.Rerun=2 | <testsuites><testsuite name="a.Db" time="3.05"><testcase classname="a.Db" name="r" time="0.05"/></testsuite><testsuite name="a.Rerun" time="0.04"><testcase classname="a.Rerun" name="a" time="1"/><testcase classname="a.Rerun" name="b" time="1"/></testsuite></testsuites>
          | | m/a.TestT=10 m/a.TestU/orphan=4 | <testsuite><testcase classname="m/a" name="TestT/x/y" time="5"/><testcase classname="m/a" name="TestT/x" time="5"/><testcase classname="m/a" name="TestT" time="10"/><testcase classname="m/a" name="TestU/orphan" time="4"/></testsuite>
          go | | m/a=10 | <testsuite name="m/a" time="10"><testcase classname="m/a" name="TestT" time="10"/><testcase classname="m/a" name="TestT/x" time="5"/><testcase classname="m/a" name="TestT/y" time="5"/></testsuite>
          | | a=1 b=2 c=9 d=2 | <testsuite><testcase name="a" time="1"/><testcase name="b" time="2"/><testcase name="c" time="9"/><testcase name="d"/></testsuite>
          surefire | | a.T=1024 | <testsuite name="a.T" time="1,024"><testcase classname="For people" name="x" time="1"/><testcase classname="a.T$Inner" name="y" time="2"/></testsuite>
          surefire | | a.T=5 | <testsuites><testsuite name="a.T$Inner" time="2"><testcase classname="a.T" name="x" time="1"/><testcase classname="a.T$Inner" name="y" time="2"/></testsuite><testsuite name="a.T" time="5"/></testsuites>
          pytest | | t/a.py::A::B::x[1.C]=1 t/a.py::y=2 t/off.py=0 | <testsuite><testcase classname="t.a.A.B" name="x[1.C]" file="t/base.py" time="1"/><testcase classname="t.a" name="y" time="2"/><testcase classname="" name="t.off" time="0"/></testsuite>
          pytest | | v1.2/Test.py::lower::x=1 | <testsuite><testcase classname="v1.2.Test.lower" name="x" file="v1.2/Test.py" time="1"/></testsuite>
          | file | t/a.py=3 | <testsuite name="pytest"><testcase classname="t.a.A" name="x" file="t/base.py" time="1"/><testcase classname="t.a" name="y" time="2"/></testsuite>
          | file | t/a.py=10 t/b.py=3 t/c.py=3 | {"t/a.py::x": 5, "t/a.py::y": 5, "t/b.py::x": 3, "t/c.py::x": 3}
          | class | a.py::A=3 a.py::f=7 | test,seconds~a.py::A::x,1~a.py::A::B::y,2~a.py::f[1::2],3~a.py::f[2],4
          playwright | | a.ts=2 | <testsuite name="a.ts" time="2"><testcase classname="a.ts" name="x" time="2"/></testsuite>
          | | /ci/a.js=900 /ci/b.js=350 | {"numTotalTests": 2, "testResults": [{"assertionResults": [{"duration": 5}], "startTime": 1700000000000, "endTime": 1700000000900, "name": "/ci/a.js"}, {"assertionResults": [], "endTime": 351, "startTime": 1, "name": "/ci/b.js"}], "coverageMap": {"a": {"s": {"0": 1}}}}
          | | cart.ts=2000 pay.ts=4100 | {"config": {"reportSlowTests": {"max": 5, "threshold": 300000}}, "suites": [{"file": "cart.ts", "specs": [{"file": "helper.ts", "tests": [{"results": [{"duration": 1200}, {"duration": 800}]}]}]}, {"file": "pay.ts", "specs": [], "suites": [{"specs": [{"tests": [{"timeout": 30000, "results": [{"duration": 4100}]}]}]}]}], "stats": {"duration": 9100.5}}
          | | a=2 | {"suites": [{"file": "a", "duration": 2}]}
          rspec | | ./a_spec.rb=0.75 | {"examples": [{"id": "./a_spec.rb[1:1]", "file_path": "./shared.rb", "run_time": 0.5}, {"id": "./a_spec.rb[1:2:1]", "run_time": 0.25}]}
          """)
  void aReportGivesWhatItsRunnerRuns(
      @Nullable String runner, @Nullable String level, String expected, String report) {
    assertEquals(expected, jobs(report, runner, level));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          jest | has no file & jest --json | <testsuite><testcase classname="a" name="a" time="1"/></testsuite>
          jest | must be a time & 1e999999999 | {"testResults": [{"assertionResults": [], "name": "a", "endTime": 1e999999999}]}
          """)
  void aReportThatCannotServeIsRefused(String runner, String expected, String report) {
    Desk.assertRefused(expected, () -> jobs(report, runner, null));
  }
}
