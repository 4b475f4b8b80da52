package org.overpack.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which columns and rows of a table are read. */
class ColumnChoiceTest {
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
          Time,Case,Booked (min)~08:00,hip,135~10:30,knee,120 | 2x480 | | hip=135 knee=120
          Time,Case,Est. (h)~8:00 AM,hip,2~1:30 PM,knee,1.5 | 2x8:00 | | hip=120 knee=90
          Case,Scheduled time,Planned~hip,2026-01-05 08:00,135 | 2x480 | | hip=135
          Case,Booked Time (min),Start Time,End Time~hip,135,08:00,10:00 | 2x480 | | hip=135
          Case,booked_dur,wheels_in,start_time,end_time~hip,135,07:05,07:30,09:40 | 2x480 | | hip=135
          Case,Time~hip,2:15~knee,0:45 | 2x480 | | hip=135 knee=45
          Job,Duration~cast,8:00~cure,12:30 | 2x480 | | cast=480 cure=750
          Job,Time~cast,8:00~cure,12:30 | 2x480 | --size-unit h:mm | cast=480 cure=750
          Test,Time~a,8:00~b,12:30 | 2x480 | --size-unit m:ss | a=8 b=12.5
          """)
  void aTimeOfDayIsNotADuration(String jobs, String machines, String flags, String expected) {
    assertEquals(expected, Desk.jobs(desk.read(jobs, machines, flags)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          Case,Start time,End time~hip,08:00,10:15~knee,10:30,12:30 | 2x480 | | hip=135 knee=120
          Job,Start date,Start time,End date,End time~a,2026-01-05,8:00,2026-01-06,9:00 | 2x480 | | a=1500
          id,Start,End~a,08.00,12.30 | 2x480 | --start-column Start --end-column End | a=270
          Case,From,To~hip,11:30 AM,1:15 pm~knee,9am,10am | 2x480 | | hip=105 knee=60
          Case,Time in,Time out,Weight (kg)~hip,8:00,9:00, | 2x480 | | hip=60
          Case,Start,Finish~night,22:30,01:00 | 2x480 | | night=150
          Case,Start,End~a,1/3/22 23:00,1/4/22 0:30~b,3/1/22 23:00,4/1/22 0:30 | 2x480 | | a=90 b=90
          Job,startedAt,finishedAt~a,2026-01-05T08:00:00Z,2026-01-05T10:00:30+01:00 | 2x480 | | a=60.5
          Case,Time~hip,08:00-10:15~knee,10:30 – 12:30 | 2x480 | | hip=135 knee=120
          Case,Start,End,Duration~hip,8:00,9:00, | 2x480 | | hip=60
          Case,Start,End,Turnover time~hip,8:00,9:00,30~Total,,,30 | 2x480 | | hip=60
          Case,Start,End~hip,8:00,9:30 | Room,Hours~a,8 | | hip=1.5
          Case,In,Cut,Out~hip,8:00,8:20,9:00 | 2x480 | --start-column Cut --end-column Out | hip=40
          id,t0,t1~a,-60,120 | 2x8:00 | --start-column t0 --end-column t1 --size-unit s | a=3
          id,Start,End~a,0830,1015 | 2x480 | --start-column Start --end-column End | a=105
          """)
  void aStartAndAnEndGiveTheSize(String jobs, String machines, String flags, String expected) {
    assertEquals(expected, Desk.jobs(desk.read(jobs, machines, flags)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          Case,Hours,Minutes~hip,2,15~knee,2,~mole,,20 | 2x480 | | hip=135 knee=120 mole=20
          Case,Duration (h),Duration (min)~hip,2.25,135~mole,0.5,30 | 2x480 | | hip=135 mole=30
          Test,Hrs,Mins,Secs~a,1,2,30 | 2x1:00 | | a=62.5
          Part,Feet,Inches~rail,4,6 1/2 | 2x96 | | rail=54.5
          Case,Booked,Turnover time~hip,135,30 | 2x480 | | hip=135
          Job,Setup duration,Run time~a,5,40 | 2x480 | | a=40
          Case,Duration incl. turnover,Wait~hip,165,3 | 2x480 | | hip=165
          Part,Size,Length,Qty~rail,2x4,1200,4 | 4x2400 | | rail=1200*4
          Part,Width (mm),Length (mm),Weight~rail,40,1200,3 | 4x2400 | | rail=1200
          Job,Duration,Length (mm)~a,5,1200 | Length (m)~6 | | a=1.2
          Dish,Prep time,Priority~a,25,1 | 2x480 | | a=25
          Case,Room time,Recovery time~a,100,30 | 2x480 | | a=100
          Part,Cut length,Qty,Total length~a,100,2,200 | 2x480 | | a=100*2
          id,T~a,5 | 2x8:00 | --size-column T | a=5
          Item,Weight,Height (cm),Deadline (h)~a,25,170,9 | 2x480 | | a=25
          Task,Min,Max,Estimate~a,1,9,4 | 2x480 | | a=4
          Case,Planned duration,Actual duration~hip,90, | 2x480 | | hip=90
          id,size,weight~a,5,7 | 2x480 | | a=5
          VM,CPU,Memory (GB)~a,4,16 | Server,CPU,Memory (GB)~s,64,256 | --size-column CPU | a=4
          """)
  void theSizeIsChosenByValuesAndUnits(
      String jobs, String machines, String flags, String expected) {
    assertEquals(expected, Desk.jobs(desk.read(jobs, machines, flags)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          Part,Length,Pcs~rail,1200,4~post,800,6 | 4x2400 | | rail=1200*4 post=800*6
          Piece,Length,No. of pieces~rail,1200,4 pcs~post,800,x6 | 4x2400 | | rail=1200*4 post=800*6
          Name;Länge;Stück~rail;1200;4 | 4x2400 | | rail=1200*4
          Name,Length,Qty required,Price per piece~rail,1200,4,3 | 4x2400 | | rail=1200*4
          Part,Length,Number~a,100,2~b,50,4 | 4x2400 | | a=100*2 b=50*4
          Part,Length,No.~a,100,7~b,50,8~c,9,9 | 4x2400 | | a=100 b=50 c=9
          Case,Duration,Amount~a,100,2~b,50,4 | 2x480 | | a=100 b=50
          Name,Length,Need~rail,1200,4 | 4x2400 | --count-column need | rail=1200*4
          135,120,70~90,60,45 | 2x480 | --size-column #1 | j1=135 j2=90
          135,120,700~190,600,450 | 2x480 | --size-column #1 | j1=135 j2=190
          1200,4~800,6 | 4x2400 | --size-column #1 --count-column #2 | j1=1200*4 j2=800*6
          1200  4~ 800  6 | 4x2400 | --size-column #1 --count-column #2 | j1=1200*4 j2=800*6
          1200,4~800,6 | 4x2400 | --decimal-mark , | j1=1200.4 j2=800.6
          rail;1200,5;4~post;800;6 | 4x2400 | --size-column #2 --count-column #3 | rail=1200.5*4 post=800*6
          Cuts~Name,L,L~rail,1,2~post,3,4 | 4x2400 | --size-column #3 | rail=2 post=4
          12,5~30 | 2x480 | --size-column #1 | j1=12.5 j2=30
          12,5~30,25~45,5 | 2x480 | | j1=12.5 j2=30.25 j3=45.5
          """)
  void countsAndPositions(String jobs, String machines, String flags, String expected) {
    assertEquals(expected, Desk.jobs(desk.read(jobs, machines, flags)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          Name,Length,Qty~rail,100,2~post,50,4~Total length,400,6 | 2x480 | | rail=100*2 post=50*4
          Name,Length (mm),Qty~rail,100,2~post,50,4~Total length (m),0.4, | 2x480 | | rail=100*2 post=50*4
          Name,Length,Qty~rail,100,2~post,50,4~All parts,150,6 | 2x480 | | rail=100*2 post=50*4
          Name,Length,Qty~rail,100,2~post,50,4~,400,6 | 2x480 | | rail=100*2 post=50*4
          Name,Length,Qty~rail,100,2~Total pieces,,2 | 2x480 | | rail=100*2
          Case,Duration~hip,100~Total knee,100~Total hip,200 | 2x480 | | hip=100 Total knee=100 Total hip=200
          Case,Duration~a,100~b,50~Total theatre time,150~Remaining,330 | 2x480 | | a=100 b=50
          Case,Duration,,~hip,135,,~,,Checked by,planner | 2x480 | | hip=135
          Case,Duration~hip,135,,urgent~knee,120 | 2x480 | | hip=135 knee=120
          Case,Duration,Notes~hip,135,~,,bring the tray | 2x480 | | hip=135
          Case,Time,,~,Start,End,Minutes~hip,8:00,10:15,135 | 2x480 | | hip=135
          Case,Duration,~,Hours,Minutes~hip,2,15 | 2x480 | | hip=135
          Case,Planned,,Actual,~,Start,Minutes,Start,Minutes~hip,8:00,90,8:10,99 | 2x480 | --size-column Actual minutes | hip=99
          rail,2400 mm~post,1200 mm | 2x2400 | | rail=2400 post=1200
          """)
  void totalsNotesAndHeadersAreNotJobs(
      String jobs, String machines, String flags, String expected) {
    assertEquals(expected, Desk.jobs(desk.read(jobs, machines, flags)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          Case,Time~hip,08:00~knee,13:30 | 2x480 | | times of day or durations & --size-unit h:mm
          Case,Time~hip,8:00 AM | 2x480 | --size-column Time | holds times of day
          Case,Start time,End time~hip,08:00,10:15 | 2x480 | --size-column End time | times of day & --start-column 'Start time' --end-column 'End time'
          Case,Wheels in,Start,End,Wheels out~a,7:05,7:30,9:00,9:10 | 2x480 | | "Wheels in", "Start" & --start-column
          Time,Case,Booked (min)~800,hip,135 | 2x480 | | "Time", "Booked (min)" & --size-column
          Part,Size,Length,Qty~rail,40,1200,4 | 4x2400 | | "Size", "Length" & --size-column
          Case,Weight (kg),Booked (min)~hip,80,135 | 2x480 | | "Weight (kg)", "Booked (min)"
          Case,Start,End,Weight~hip,8:00,9:00,80 | 2x480 | | "Weight" & --start-column
          Job,Setup time,Weight~a,5,80 | 2x480 | | "Setup time", "Weight"
          Case,Hours,Minutes~hip,1.5,15~knee,4,30 | 2x480 | | "Hours", "Minutes"
          Case,Start,End~a,480,600~b,600,660 | 2x480 | | --start-column 'Start'
          Case,Op,Turnover time~hip,135,30 | 2x480 | | --size-column
          VM,CPU,Memory (GB)~a,4,16 | 2x64 | | --size-column
          1200,4~800,6~450,2 | 4x2400 | | --decimal-mark , & --size-column '#1' --count-column '#2'
          rail,1200,4~post,800,6 | 4x2400 | | no header & --size-column '#2' & --count-column
          Name,Length,Length~a,1,2 | 4x2400 | | by its position, as '#2'
          Name,Length,Qty,Count~a,1,2,3 | 4x2400 | | --count-column
          Name,Length~a,1 | 4x2400 | --size-column #5 | there is no column "#5"
          Case,Start,End~hip,11:30,1:15 | 2x480 | | row 2 & is before the start
          Case,Start,End~hip,8:00,9:00~knee,9:00, | 2x480 | | row 3, column "End" & empty
          id,Start,End~a,830,1015 | 2x480 | --start-column Start --end-column End | time of day or a plain number
          Case,Duration,Weight~hip,TBD,80 | 2x480 | | "TBD"
          Case,Duration,Surgeon~hip,90,A~,,B | 2x480 | | row 3 & empty
          """)
  void twoReadingsAreRefusedWithTheFlagThatSettlesThem(
      String jobs, String machines, String flags, String expected) {
    Desk.assertRefused(expected, () -> desk.read(jobs, machines, flags));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          Case,Duration,Surgeon,Number~hip,90,A,3 | 2x480 | | columns ignored: "Surgeon", "Number"
          Date,Case,Duration~1/5/26,hip,90~1/6/26,knee,60 | 2x480 | | several dates & --each 'Date'
          Day,Case,Duration~Mon,hip,90~Tue,knee,60 | 2x480 | | --each 'Day'
          2,3~7,9 | 2x480 | | It is read as one & decimal comma
          """)
  void whatIsLeftOutIsNoted(String jobs, String machines, String flags, String expected) {
    Desk.assertSays(expected, desk.read(jobs, machines, flags).notes());
  }

  @Test
  void oneDateAndDeadlinesGetNoNote() {
    String jobs = "Date,Case,Duration,Deadline~2026-01-05,a,9,2026-02-01~5 Jan 2026,b,9,2026-03-01";
    assertFalse(desk.read(jobs, "2x480", null).notes().toString().contains("--each"));
  }
}
