package org.overpack.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Finding a saved plan's jobs again after their rows have changed. "~" ends a line. */
class NamesakeTest {
  private static final String HEADER = "Procedure,Minutes,Surgeon";
  private static final String WEEK =
      "Date,Case,Minutes,Room~2026-03-02,hip,100,OR1~2026-03-02,toe,50,OR2~2026-03-03,eye,90,OR1";

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text.replace('~', '\n'));
  }

  private Cli run(String command, String jobs, Object... more) throws IOException {
    return Cli.run(Cli.join(new Object[] {command, "--jobs", file("jobs.csv", jobs)}, more));
  }

  private Cli week(String command, String jobs, Object... more) throws IOException {
    Path rooms = file("rooms.csv", "Room,Capacity~OR1,100~OR2,100");
    return run(command, jobs, Cli.join(new Object[] {"--machines", rooms, "--each=Date"}, more));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          hip,400,A,1,hip~hip,100,B,2,hip (row 3) | hip,100,B~hip,400,A | hip (row 3)
          hip,400,A,1,hip~hip,400,B,2,hip (row 3) | hip,400,B~hip,400,A | hip (row 3)
          hip,400,A,2,hip~hip,400,B,1,hip (row 3) | hip,400,B | hip
          hip,400,A,1,hip~hip,100,B,2,hip (row 3) | hip,110,B~hip,390,A | hip (row 3)
          hip,400,A,1,hip~hip,100,B,2,hip (row 3) | hip,100,C~hip,6:40,D | hip (row 3)
          hip,400,A,1,~hip,100,B,2, | hip,100,B~hip,400,A | hip (row 3)
          ,400,A,1,row 2~,100,B,2,row 3~eye,5,C,2,eye | ,100,B~,400,A~eye,5,C | row 3
          """)
  void aRowIsKnownByWhatItHolds(String saved, String now, String first) throws IOException {
    Path plan = file("plan.csv", HEADER + ",Planned machine,Overpack ref~" + saved);
    Cli run =
        run(
            "solve",
            HEADER + "~" + now,
            "--machines=2x480",
            "--from",
            plan,
            "--max-moves=0",
            "--json");
    assertEquals(first, run.expect(0).json().at("/machines/0/jobs/0/id").asText());
    assertFalse(run.err().contains("new job"), run.err());
  }

  @ParameterizedTest
  @ValueSource(strings = {"--output=p.csv", "--output-rows=p.csv", "--output-rows=p.xlsx"})
  void checkAndFromAgreeOnSortedRows(String output) throws IOException {
    Path plan = folder.resolve(output.split("=", -1)[1]);
    run(
            "solve",
            HEADER + "~hip,400,A~hip,100,B~knee,350,B",
            "--machines=2x480",
            output.split("=", -1)[0],
            plan)
        .expect(0);
    String sorted = HEADER + "~hip,100,B~hip,400,A~knee,350,B";
    run("check", sorted, "--machines=2x480", plan).expect(0, "costs 960");
    run("solve", sorted, "--machines=2x480", "--from", plan).expect(0, "Before       960");
    run("check", sorted.replace("350", "360"), "--machines=2x480", plan)
        .expect(0, "other sizes for \"knee\"");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--output=p.json", "--output=p.csv", "--output-rows=p.csv"})
  void aJobOnAnotherDayIsUnplaced(String output) throws IOException {
    Path plan = folder.resolve(output.split("=", -1)[1]);
    week("solve", WEEK, "--current=Room", "--max-moves=0", output.split("=", -1)[0], plan)
        .expect(0);
    week("solve", WEEK.replace("02,hip", "03,hip"), "--from", plan, "--max-moves=0")
        .expect(0, "1 job with another Date now", "(without 1 job", "Total cost   400");
  }

  @ParameterizedTest
  @CsvSource({"2026-03-03,1", "2026-03-09,1", "3/2/26,0", "02.03.2026,0", "2-Mar,0"})
  void aDayThatWasEditedInThePlanIsAFault(String day, int code) throws IOException {
    String edited = WEEK.replace("Room", "Planned machine").replace("2026-03-02,hip", day + ",hip");
    week("check", WEEK, file("plan.csv", edited))
        .expect(code, code == 0 ? "costs 400" : "\"hip\" has the Date \"" + day);
  }

  @Test
  void aRepeatedHeadingKeepsItsOwnColumn() throws IOException {
    String jobs = "Case,Minutes,Minutes~hip,100,400~hip,400,100~knee,1,350";
    Path plan = folder.resolve("plan.csv");
    run("solve", jobs, "--machines=2x480", "--size-column=#3", "--output-rows", plan).expect(0);
    run("check", jobs, "--machines=2x480", "--size-column=#3", plan).expect(0, "costs 960");
  }

  @Test
  void balanceKeepsRowsOfOneNameApartAndPickRefusesThem() throws IOException {
    String times = "test,seconds~a.py,20~b.py,10~a.py,25";
    run("balance", times, "--machines=2").expect(0, "Longest load 30");
    run("balance", times, "--machines=2", "--pick=1").expect(2, "\"a.py (row 4)\"");
    run("balance", "test,seconds~a.py,20~,7", "--machines=2", "--pick=1").expect(2, "\"row 3\"");
  }

  @Test
  void aMessageNamesWhatWouldHelp() throws IOException {
    run("check", WEEK, "--machines=3", "--current=Room").expect(2, "--current has no effect");
    week("solve", WEEK.replace("02,hip", "02 08:00,hip"))
        .expect(0, "Date 2026-03-02" + System.lineSeparator());
    run("balance", WEEK, "--machines=3x480").expect(2, "must be a number or the file of a table");
    week("check", WEEK.replace("Room", "Planned machine")).expect(2, "--current 'Planned machine'");
    Path rooms =
        file(
            "dated.csv",
            "Room,Capacity,Date~OR1,100,2026-03-02~OR2,100,2026-03-02~OR2,100,2026-03-03");
    Cli run =
        run("solve", WEEK, "--machines", rooms, "--each=Date", "--current=Room")
            .expect(0, "\"OR1\" has no row for 2026-03-03");
    assertFalse(run.err().contains("did you mean"), run.err());
  }
}
