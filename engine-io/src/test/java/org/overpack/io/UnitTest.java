package org.overpack.io;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.overpack.api.Machine;
import org.overpack.io.text.Words;

/** Amounts as people write them, and their conversion. */
class UnitTest {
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
          Part,Length (mm)~rail,2400~slat,600 | Bar,Length (m),Count~stock,6,2 | | rail=2.4 slat=0.6
          Part,length_in~rail,30 | Length (ft)~8 | | rail=2.5
          Part,Length~,cm~rail,240 | 2x6000mm | | rail=2400
          Part,Length~rail,2.4 m~slat,600mm | 2x600cm | | rail=240 slat=60
          Part,Length~rail,2400 mm~post,1200 mm | 2x2400 | | rail=2400 post=1200
          Part,Length~rail,2400 | Length~6 m | --size-unit mm | rail=2.4
          File,Size (MB)~a,1500 | Capacity (GB)~4.7 | | a=1.5
          File,Size~a,512 MiB~b,2Gi | Capacity (GiB)~4 | | a=0.5 b=2
          File,Size (KiB)~a,2 | Capacity (bytes)~4096 | | a=2048
          Item,Weight (g)~a,2500 | Capacity (kg)~20 | | a=2.5
          Case,Duration (m)~a,90 | Capacity (h)~8 | | a=1.5
          Case,Case length (m)~a,90 | 2x8:00 | | a=90
          Case,Duration~a,90m | 2x8h | | a=1.5
          Case,Minutes booked~a,90 | Room,Hours per day~r,8 | | a=1.5
          Part,Length,Unit~a,1.2,m~b,600,mm | Length (mm)~6000 | | a=1200 b=600
          Task,Duration,Unit~a,1.5,h~b,30,min | 2x480 | | a=90 b=30
          Task,Duration,Unit~a,1.5,h~b,2,h | 2x8 | | a=1.5 b=2
          Case,Duration,Unit~a,90,H | 2x8:00 | | a=90
          Case,Duration~a,2:15~b,1:30:00 | 2x480 | | a=135 b=90
          Case,Hour(s)~a,2 | 2x8:00 | | a=120
          Test,Time~a,1m 5.4s~b,300ms~c,12s~d,PT1M30S | 2x1:00 | | a=1.09 b=0.005 c=0.2 d=1.5
          Test,Time~a,1h 2m 30s~b,2 min 30 sec~c,1:01.2 | 2x480 | | a=62.5 b=2.5 c=1.02
          Test,Duration~a,45:30~b,1:02:30 | 2x480 | --size-unit m:ss | a=45.5 b=62.5
          Part,Length~a,12 1/2~b,30-3/4~c,5/8~d,12½ | 2x96 | | a=12.5 b=30.75 c=0.625 d=12.5
          Part,Length~a,12 1/2"~b,4' 6"~c,2'~d,3'-1 1/4″~e,2 ft 3 in | 2x96 | | a=12.5 b=54 c=24 d=37.25 e=27
          Part,Length (")~a,30 | 2x8ft | | a=2.5
          """)
  void sizesAreConvertedToTheCapacitiesUnit(
      String jobs, String machines, String flags, String expected) {
    assertEquals(expected, Desk.jobs(desk.read(jobs, machines, flags)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          Part,Length (mm)~a,2400 | Capacity (min)~480 | | millimetres & minutes
          Part,Length (m)~a,2 | 2x8:00 | | metres & minutes
          Part,Length~a,2 GB | Length (m)~6 | | "2 GB" is in gigabytes & metres
          Job,Duration (days)~a,2 | Capacity (h)~40 | | days & hours
          Case,Start,End~a,8:00,9:00 | Length (mm)~6000 | | do not match
          Part,Length~a,2.4 m~b,600 mm | 2x2400 | | row 3 & "600 mm"
          Part,Length~a,2400 mm~b,600 | Length (m)~6 | | "600" has no unit
          Test,Duration~a,45:10~b,1:02:30~c,12:05 | 2x480 | | "45:10" & --size-unit h:mm & --size-unit m:ss
          Case,Duration~a,90 | 2x8h | | --size-unit h & --size-unit min
          Case,Duration~a,90 | 2x480 | --size-unit furlong | --size-unit & "furlong"
          Test,Duration~a,0:45~b,1:02:30 | 2x480 | | --size-unit m:ss
          Part,Length~a,12/25 | 2x96 | | "12/25"
          Part,Length (mm)~a,2400 | Length (m)~6 | --changeover 3 | 3mm or 3m
          Case,Duration~a,90 | Capacity,Overtime rate per hour~480,600 | | hours or minutes
          Case,Duration~a,90 | Capacity (min),Fixed cost,Cost per hour~480,1000,600 | | all time or for overtime alone
          """)
  void unitsThatDoNotMatchAreRefused(String jobs, String machines, String flags, String expected) {
    Desk.assertRefused(expected, () -> desk.read(jobs, machines, flags));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          Duration~90 | Capacity (min),Cost per hour~240,600 | 2400 | 10
          Duration~90 | Capacity (min),Hourly cost,Overtime ($/h)~240,600,900 | 2400 | 15
          Duration~90 | Capacity (min),Cost (£/hr)~240,600 | 2400 | 10
          Duration~90 | Capacity (min),Hourly overtime rate,Fixed cost~240,600,1000 | 1000 | 10
          Duration (min)~90 | Capacity,Overtime rate per hour,Fixed cost~240,600,1000 | 1000 | 10
          Duration~90 | Room,Opens,Closes,Hourly rate~a,8:00,12:00,600 | 2400 | 10
          Duration~90 | Capacity (min),Room price per hour,OT cost p/h~240,600,900 | 2400 | 15
          Length (mm)~90 | Length (mm),Cost per m~6000,4 | 24 | 0.004
          """)
  void aPriceByTheHourIsNoFixedCost(String jobs, String machines, String fixed, String rate) {
    Machine machine = desk.read(jobs, machines, null).instance().machines().get(0);
    assertEquals(fixed, Words.exact(machine.fixedCost()));
    BigDecimal usual = machine.fixedCost().divide(machine.capacity(), MathContext.DECIMAL64);
    assertEquals(rate, Words.exact(machine.overtimeRate().orElse(usual)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          Length~1200 | Length,Kerf~2400,5 | --changeover 3 | 3
          Length (mm)~1200 | Length (m)~6 | --changeover 3mm | 0.003
          Length (in)~12 | 2x96 | --changeover 1/8 | 0.125
          Hours~2 | Capacity (h)~8 | --changeover 0:15 | 0.25
          Length~1200 | Length,Changeover~2400,3~3000,3 | | 3
          Duration,Changeover~90,10~60,20 | 2x480 | | 0
          """)
  void theChangeoverIsInTheSizesUnit(String jobs, String machines, String flags, String expected) {
    assertEquals(expected, Words.exact(desk.read(jobs, machines, flags).instance().changeover()));
  }
}
