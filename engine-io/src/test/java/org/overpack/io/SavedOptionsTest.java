package org.overpack.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.overpack.io.Desk.assertRefused;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Options that are kept in a file. */
class SavedOptionsTest {
  @TempDir Path folder;

  private Input read(String lines, String flags) {
    Desk desk = new Desk(folder);
    return desk.read(
        "Name,Booked,Slot time~a,5,7", "2x9", "--settings " + desk.file("options", lines) + flags);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--size-column Booked",
        "--size-column='Booked'",
        "# why~~size-column = Booked",
        "Option,Value~Size column,Booked",
        "size_column: \"Booked\"~strict: no"
      })
  void eachSpellingIsRead(String lines) {
    assertEquals("a=5", Desk.jobs(read(lines, "")));
  }

  @Test
  void aTypedOptionWins() {
    assertEquals("a=7", Desk.jobs(read("--size-column Booked", " --size-column Slot time")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      stock~size-colum = Booked | line 2 & --size-column
      --report plan.html | line 1 & no option that can be saved
      seed = 1~seed = 2 | line 2 & twice
      --match | line 1 & no value
      stock = perhaps | --stock & yes or no
      """)
  void badLinesAreRefused(String lines, String message) {
    assertRefused(message, () -> read(lines, ""));
  }

  @ParameterizedTest
  @ValueSource(strings = {"theatre-week", "cut-list", "production-lines"})
  void theExampleWorkbooksNeedNoFlagAndRaiseNoDoubt(String name) {
    Input input = Input.read(Path.of("..", "examples", name + ".xlsx"));
    assertEquals(List.of(), input.doubts());
    assertEquals(List.of(), input.instance().warnings());
  }
}
