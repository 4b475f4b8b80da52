package org.overpack.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.overpack.api.Instance;
import org.overpack.api.InvalidInputException;
import org.overpack.api.Machine;

class TextTableTest {
  private static final String CLEAN = "name,duration\nhanche é,90\nknee,1250.5\n";
  private static final String JOBS = "hanche é=90 knee=1250.5";

  @ParameterizedTest
  @ValueSource(
      strings = {
        CLEAN,
        "name,duration\r\nhanche é,90\r\nknee,1250.5",
        "name,duration\rhanche é,90\rknee,1250.5\r",
        "name\tduration\nhanche é\t90\nknee\t1250.5\n",
        "name|duration\nhanche é|90\nknee|1250.5\n",
        "sep=;\nname;duration\nhanche é;90\nknee;1250,5\n",
        "name;duration\nhanche é;90,0\nknee;1.250,5\n",
        "name;duration\nhanche é;90\nknee;1\u202f250,5\n",
        "name;duration\nhanche é;90\nknee;1'250.5\n",
        "\"name\",\"duration\"\n\"hanche é\",\"90\"\n\"knee\",\"1,250.5\"\n",
        " name , duration \n \"hanche é\" ,\u00a090 \n knee, 1250.5\n",
        "Case durations\n\nname,duration\nhanche é,90\nknee,1250.5\n",
        "# Exported: 2026-01-05\nWeek,2\nname,duration\nhanche é,90\nknee,1250.5\n",
        "name,duration,\n\nhanche é,90,\n,,\n   \nknee,1250.5,\n,,\n",
        "name,duration\nhanche é,90\nknee,1250.5\nTotal,1340.5\n",
        "name,duration\nhanche é,90\nknee,1250.5\nGrand total:,\n",
        "name,duration\nhanche é,90\nknee,1250.5\nSumme,1340.5\n",
        "name,duration\nhanche é,90\nname,duration\nknee,1250.5\n",
        "name,duration\n,(min)\nhanche é,90\nknee,1250.5\n",
        "Notes,EXPECTED_DURATION [min],Surgeon ID,CaseID\n\"a,\nb\",90,7,hanche é\n,1250.5,7,knee\n",
        "Job Name,Duration（minutes）,Start Time\nhanche é,９０,8:00\nknee,1.2505e3,9:30\n",
        "name,duration\nhanche é,1:30\nknee,20:50:30\n",
        "name,duration\nhanche é,1h30\nknee,1250.5 min\n",
        "name,duration\nhanche é,1.5 h\nknee,1250.5\n",
        "name,duration\n-,-\nhanche é,90\nknee,1250.5\n",
        "```csv\nname,duration\nhanche é,90\nknee,1250.5\n```\n",
        "hanche é,90\nknee,1250.5\n",
        "{\"hanche é\": 90, \"knee\": 1250.5}",
        "[{\"id\": \"hanche é\", \"size\": 90}, {\"id\": \"knee\", \"size\": 1250.5}]"
      })
  void eachWayOfSavingGivesTheSameJobs(String table) {
    assertEquals(JOBS, Tables.jobs(table.getBytes(UTF_8)));
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,true",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-16LE,false",
    "UTF-16BE,false",
    "UTF-32LE,true",
    "windows-1252,false"
  })
  void eachEncodingGivesTheSameJobs(String encoding, boolean marked) {
    for (String text : List.of(CLEAN, "{\"hanche é\": 90, \"knee\": 1250.5}")) {
      byte[] bytes = ((marked ? "\ufeff" : "") + text).getBytes(Charset.forName(encoding));
      assertEquals(JOBS, Tables.jobs(bytes));
    }
  }

  @Test
  void lettersSurviveTheEndsOfBuffers() {
    String name = "é€😀".repeat(6000);
    assertEquals(name + "=1", Tables.jobs(("id,size\n" + name + ",1").getBytes(UTF_8)));
  }

  @ParameterizedTest
  @CsvSource({"windows-1251,колено", "windows-31j,ヘルニア", "x-windows-949,무릎수술", "GBK,膝关节"})
  void anotherScriptNeedsItsCodePage(String page, String name, @TempDir Path folder)
      throws IOException {
    Path file = folder.resolve("jobs.csv");
    Files.writeString(file, "id,size\n" + name + ",5\n", Charset.forName(page));
    Cli.run("solve", "--jobs", file, "--machines", "1x9").expect(2, "--encoding");
    Cli.run("solve", "--jobs", file, "--machines", "1x9", "--encoding", page).expect(0, name);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          90/45.5/120                     | j1=90 j2=45.5 j3=120
          90/45,5/120                     | j1=90 j2=45.5 j3=120
          90 45.5 120                     | j1=90 j2=45.5 j3=120
          100 200 300/400                 | j1=100 j2=200 j3=300 j4=400
          90, 45.5, 120                   | j1=90 j2=45.5 j3=120
          90,45.5,120                     | j1=90 j2=45.5 j3=120
          100,200,300                     | j1=100 j2=200 j3=300
          [90, 45.5]                      | j1=90 j2=45.5
          minutes/12,5/30                 | j1=12.5 j2=30
          id;size/a;1,250/b;2,5           | a=1.25 b=2.5
          id;size/a;1,250/b;2.5           | a=1250 b=2.5
          id;size/a;1.250/b;2,5           | a=1250 b=2.5
          id,size/a,1.250                 | a=1.25
          id,size,qty/a,5,3/b,6,          | a=5*3 b=6
          id,size/a,5/a,6/,7              | a=5 a (row 3)=6 row 4=7
          id,size/Total hip,5/sum,6       | Total hip=5 sum=6
          id,size/a,2/b,3/Total hip,5     | a=2 b=3 Total hip=5
          id,size/a,2/b,3/Mon total,5/c,4/Tue total,4/Week total,9 | a=2 b=3 c=4
          id,size/a,2/b,3/Total Monday,5/c,4/d,4/Total week 2,13   | a=2 b=3 c=4 d=4
          id,size,qty/a,2,2/b,3,1/Sum,7,3                          | a=2*2 b=3
          day,id,size/Mon,a,2/Mon,b,3/Total,2 cases,5              | a=2 b=3
          id,size/a,2/b,3/Total (2 cases),5/Average,2.5            | a=2 b=3
          id,size/a,2/b,3/mean,9                                   | a=2 b=3 mean=9
          id,time (mm:ss)/a,1:30/b,1:00:00                         | a=1.5 b=60
          id,time (hh:mm:ss)/a,1:30                                | a=90
          type,id,size/Total,a,5          | a=5
          """)
  void listsCluesAndNames(String table, String jobs) {
    assertEquals(jobs, Tables.jobs(table.replace('/', '\n').getBytes(UTF_8)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          id,size/a,"1,250"/b,30     | row 2, column "size": "1,250" is ambiguous
          id;size/a;1.250            | --decimal-mark
          1,45/2,70                  | one number or two
          1 45/2 70                  | --size-column
          id,size/a,12,5             | row 2: "5" is beyond the last column
          id,size/a,5//b,            | row 4, column "size": the size must be a number, but is empty
          id,size/a,#REF!            | "#REF!"
          id,size/a,(5)              | "(5)"
          id,size/a,−5               | must be at least 0, but is -5
          id,size/a,5k               | "5k"
          id,size/a,5 kg/b,5 g       | not in kg
          id,hours/a,1.5/b,1:30      | not in hours
          id,size,count/a,5,1.5      | whole number
          id,size/a,5/b,6/,11        | the sum of those above
          id,size,note/a,5,"x/b,6,y  | a quote is not closed
          id,size                    | no rows
          id,cost/a,5                | The headers are "id", "cost". Name one with --size-column
          id,start time/a,8:00       | --size-column
          size,duration/5,6          | several columns could hold the size
          ward id,bed id,size/1,2,3  | --id-column
          """)
  void whatIsUnclearIsRefusedWithItsPlace(String table, String message) {
    byte[] bytes = table.replace('/', '\n').getBytes(UTF_8);
    String actual =
        assertThrows(InvalidInputException.class, () -> Tables.jobs(bytes)).getMessage();
    assertTrue(actual.contains(message), actual);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          id,size/a,2/b,3/Mon total,6 | capacity/8                | kept row 4
          id,duration (h)/a,1.5       | capacity/480              | sizes are in hours
          id,size/a,2                 | capacity,Cost per day/8,9 | columns ignored: "Cost per day"
          """)
  void whatMayBeMisreadIsNoted(String jobs, String machines, String note) {
    List<String> notes = new ArrayList<>();
    Tables.read(
        jobs.replace('/', '\n').getBytes(UTF_8),
        machines.replace('/', '\n').getBytes(UTF_8),
        notes::add);
    assertTrue(notes.toString().contains(note), notes::toString);
  }

  @Test
  void flagsSettleColumnsAndTheDecimalMark() {
    String table = "Ref;Planned (min);Actual (min)\nx;1,250;7\n";
    Cli.piped(table, "solve", "--jobs=-", "--machines=2x9", "--size-column=planned")
        .expect(2, "ambiguous");
    Cli.piped(
            table,
            "solve",
            "--jobs=-",
            "--machines=2x9",
            "--size-column=planned",
            "--id-column=Ref",
            "--decimal-mark=,")
        .expect(0, "x (1.25)", "size from column \"Planned (min)\"", "m1#2");
    Cli.piped(CLEAN, "solve", "--jobs=-", "--machines=2x9", "--id-column=nope")
        .expect(2, "no column is named \"nope\"");
  }

  @ParameterizedTest
  @ValueSource(strings = {"0x480", "8x0", "8x-1", "8x1,250", "2000000x5", "8", "8x8h"})
  void badEqualMachinesAreRefused(String machines) {
    Cli.piped(CLEAN, "solve", "--jobs=-", "--machines=" + machines).expect(2, machines);
  }

  @Test
  void everyFieldOfAMachineIsReadInTheCapacitysUnit() {
    String machines =
        """
        Room,Capacity (min),Fixed cost,Overtime rate (per hour),Max overtime (h),Optional,Qty
        a,480,"$1,200.50",90,0.5,Yes,2
        b,4:00,,,,,unlimited
        Total,720,,,,,
        """;
    List<String> notes = new ArrayList<>();
    Instance instance =
        Tables.read("id,Duration (h)\nx,1.5".getBytes(UTF_8), machines.getBytes(UTF_8), notes::add);
    assertEquals("x=90", Tables.jobs(instance));
    Machine a = instance.machines().get(0);
    assertEquals(1200.5, a.fixedCost().doubleValue());
    assertEquals(1.5, a.overtimeRate().orElseThrow().doubleValue());
    assertEquals(30, a.maxOvertime().orElseThrow().doubleValue());
    assertTrue(a.isOptional());
    assertEquals(2, a.count().orElseThrow());
    Machine b = instance.machines().get(1);
    assertEquals(240, b.fixedCost().doubleValue());
    assertTrue(b.count().isEmpty() && b.maxOvertime().isEmpty());
    assertTrue(notes.toString().contains("skipped row 4 (a total)"), notes::toString);
  }

  @Test
  void theExampleTablesAreTheExampleInstance() {
    Path jobs = Cli.EXAMPLES.resolve("cases.csv");
    Path rooms = Cli.EXAMPLES.resolve("rooms.csv");
    Cli run = Cli.run("solve", "--jobs", jobs, "--machines", rooms, "--json").expect(0);
    Cli.piped(run.out(), "check", Cli.EXAMPLES.resolve("surgery-day.json"), "-").expect(0, "3495");
    Cli.piped(run.out(), "check", "--jobs", jobs, "--machines", rooms, "-").expect(0, "3495");
  }
}
