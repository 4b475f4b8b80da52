package org.overpack.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.overpack.api.Instance;
import org.overpack.io.input.Settings;
import org.overpack.io.input.Source;
import org.overpack.io.table.TableInput;
import org.overpack.io.text.Words;

/** Reads tables held in memory, and makes workbooks. */
final class Tables {
  private Tables() {}

  static Instance read(byte[] jobs, byte[] machines, Consumer<String> notes) {
    Function<String, Source> opener =
        name ->
            Source.of(
                "-", new ByteArrayInputStream(name.equals("j") ? jobs : machines), null, notes);
    return new TableInput(Settings.NONE, opener, notes, false).read("j", "m").instance();
  }

  static String jobs(byte[] table) {
    return jobs(read(table, "capacity\n480".getBytes(UTF_8), note -> {}));
  }

  /** The jobs as "id=size", with "*count" where that is not 1. */
  static String jobs(Instance instance) {
    return instance.jobs().stream()
        .map(j -> j.id() + "=" + Words.exact(j.size()) + (j.count() == 1 ? "" : "*" + j.count()))
        .collect(Collectors.joining(" "));
  }

  static byte[] workbook(Consumer<Workbook> content) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Workbook workbook = new Workbook(bytes, "test", null)) {
      content.accept(workbook);
    }
    return bytes.toByteArray();
  }

  static Worksheet sheet(Workbook workbook, String name, List<List<?>> rows) {
    Worksheet sheet = workbook.newWorksheet(name);
    for (int r = 0; r < rows.size(); r++) {
      for (int c = 0; c < rows.get(r).size(); c++) {
        if (rows.get(r).get(c) instanceof Number number) {
          sheet.value(r, c, number);
        } else {
          sheet.value(r, c, rows.get(r).get(c).toString());
        }
      }
    }
    return sheet;
  }
}
