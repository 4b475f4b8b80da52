package org.overpack.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.overpack.io.Desk.assertRefused;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.overpack.api.Machine;
import org.overpack.io.text.Words;

/** Stock, prices, kerfs and trims. */
class PriceListTest {
  @TempDir Path folder;

  @Test
  void aMissingPriceIsNotPassedOver() {
    Desk desk = new Desk(folder);
    Input input = desk.read("Size~1", "Length,Price~9,~8,~7,3", "--stock yes");
    assertEquals(1, input.doubts().size());
    Desk.assertSays("\"Price\" is empty & unavailable", input.doubts());
    Desk.assertRefused("\"n/a\"", () -> desk.read("Size~1", "Length,Price~9,n/a~7,3", null));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      Size~1 | Length,Price~600,4 | | 600 for 4
      Size~1 | Length,Unit price (€),Cost centre~600,4,77 | | 600 for 4
      Size~1 | Length,Cost centre~600,77 | | 600 for 600
      Size~1 | Length,A cost,B cost~600,4,3 | --cost-column B cost | 600 for 3
      Size~1 | Length (mm),Price,Price per metre~6000,99,2 | | 6000 for 12
      Size~1 | Length (mm),Price,End trim (cm)~600,4,1 | | 590 for 4
      Size~1 | Length,Price,Trim each end~600,4,10 | | 580 for 4
      Minutes~1 | Capacity (min),Cost~480,$90/h | | 480 for 720
      vCPUs~1 | Name,vCPUs,Cost~s,2 vCPUs,$0.25 hourly~m,4 vCPUs,unavailable | --size-column vCPUs | 2 for 0.25
      vCPUs~1 | Name,vCPUs,Price per hour~s,8,0.25 | --size-column vCPUs | 8 for 0.25
      """)
  void pricesAreRead(String jobs, String machines, String flags, String expected) {
    assertEquals(
        List.of(expected),
        new Desk(folder)
            .read(jobs, machines, flags).instance().machines().stream()
                .map(m -> Words.exact(m.capacity()) + " for " + Words.exact(m.fixedCost()))
                .toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      Name,Length,Count,Max overtime~a,9,,5~b,8,3, | a=9*0 b=8*3
      [{"id":"a","capacity":9}] | a=9*0
      4x9 | m1=9*4
      """)
  void stockIsOptionalFirmAndUnlimitedWithoutACount(String machines, String expected) {
    Input input = new Desk(folder).read("Size~1", machines, "--stock yes");
    assertEquals(expected, Desk.machines(input));
    for (Machine machine : input.instance().machines()) {
      assertTrue(machine.isOptional());
      assertEquals(0, machine.maxOvertime().orElseThrow().signum());
    }
  }

  @Test
  void aKerfIsTheChangeoverUnlessAFlagGivesOne() {
    Desk desk = new Desk(folder);
    String bars = "Length (m),Kerf (mm)~6,3";
    assertEquals(
        "0.003", Words.exact(desk.read("Length (m)~1", bars, null).instance().changeover()));
    assertEquals(
        "0.005",
        Words.exact(desk.read("Length (m)~1", bars, "--changeover 5mm").instance().changeover()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      Capacity,Cost~2,$1 hourly~4,$900 monthly | row 3 & another period
      Length,Trim~600,600 | row 2 & "Trim" & leave some
      """)
  void badPriceListsAreRefused(String machines, String message) {
    assertRefused(message, () -> new Desk(folder).read("Size~1", machines, null));
  }
}
