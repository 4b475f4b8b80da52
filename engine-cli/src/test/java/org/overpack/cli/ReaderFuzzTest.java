package org.overpack.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.overpack.api.Instance;
import org.overpack.api.InvalidInputException;
import org.overpack.io.input.Bpplib;
import org.overpack.io.input.Entries;
import org.overpack.io.input.Reading;
import org.overpack.io.input.Source;
import org.overpack.io.json.InstanceJson;
import org.overpack.io.json.NFoldReader;
import org.overpack.io.plan.InputProblem;
import org.overpack.io.plan.ResultCheck;
import org.overpack.io.plan.SavedPlan;

/** Damaged files are read or refused. Any other exception fails the test. */
class ReaderFuzzTest {
  private static final int ROUNDS = 400;
  private static final List<String> PIECES =
      List.of(
          "\"",
          ",",
          ";",
          "\t",
          "\n",
          "\r",
          "\0",
          "{",
          "}",
          "[",
          "]",
          ":",
          "-",
          ".",
          "e",
          "0",
          " ",
          "null",
          "1e999999999",
          "1e-9999",
          "99999999999999999999",
          "1:30",
          "Total",
          "\u00ff",
          "<",
          "\u00e2\u0080\u0083",
          "1,250",
          "#");

  private final Random random = new Random(1);

  @Test
  void jsonFiles() throws IOException {
    byte[] instance = Files.readAllBytes(Cli.FROZEN.resolve("instance.json"));
    Instance valid = instance(instance);
    fuzz(instance, ReaderFuzzTest::instance);
    fuzz(Files.readAllBytes(Cli.FROZEN.resolve("nfold.json")), b -> NFoldReader.read(source(b)));
    fuzz(
        Files.readAllBytes(Cli.FROZEN.resolve("result.json")),
        b -> ResultCheck.of(InputProblem.of(Reading.of("valid", valid)), source(b)));
    byte[] rows = "job,size,machine\nlong,80,pair#1\nshort,5,spare\nj3,9,\n".getBytes(ISO_8859_1);
    fuzz(rows, b -> ResultCheck.of(InputProblem.of(Reading.of("valid", valid)), source(b)));
    fuzz(rows, b -> SavedPlan.start(source(b), Reading.of("valid", valid)));
  }

  @Test
  void textFiles() throws IOException {
    byte[] jobs = Files.readAllBytes(Cli.EXAMPLES.resolve("cases.csv"));
    byte[] rooms = Files.readAllBytes(Cli.EXAMPLES.resolve("rooms.csv"));
    fuzz(jobs, b -> Tables.read(b, rooms, note -> {}));
    fuzz(rooms, b -> Tables.read(jobs, b, note -> {}));
    fuzz("90, 45.5, 1:30\n7 8 9\n".getBytes(UTF_8), Tables::jobs);
    fuzz(
        "3\n100\n40\n50 2\n60\n".getBytes(UTF_8),
        b -> Entries.collect("", entries -> Bpplib.read(source(b), entries)));
  }

  @Test
  void workbooks() throws IOException {
    byte[] workbook =
        Tables.workbook(w -> Tables.sheet(w, "S", List.of(List.of("id", "size"), List.of("a", 5))));
    int refused = 0;
    for (int round = 0; round < ROUNDS / 4; round++) {
      refused += refusals(round % 4 == 0 ? damaged(workbook) : repacked(workbook), Tables::jobs);
    }
    assertTrue(refused > 0 && refused < ROUNDS / 4, "refused " + refused);
  }

  private void fuzz(byte[] sample, Consumer<byte[]> reader) {
    int refused = 0;
    for (int round = 0; round < ROUNDS; round++) {
      refused += refusals(damaged(sample), reader);
    }
    assertTrue(refused > 0 && refused < ROUNDS, "refused " + refused);
  }

  private static int refusals(byte[] bytes, Consumer<byte[]> reader) {
    try {
      reader.accept(bytes);
      return 0;
    } catch (InvalidInputException e) {
      return 1;
    }
  }

  private byte[] damaged(byte[] sample) {
    StringBuilder text = new StringBuilder(new String(sample, ISO_8859_1));
    for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
      int at = random.nextInt(text.length() + 1);
      int removed = random.nextInt(20) == 0 ? text.length() : random.nextInt(4);
      text.replace(at, at + removed, PIECES.get(random.nextInt(PIECES.size())));
    }
    return text.toString().getBytes(ISO_8859_1);
  }

  private byte[] repacked(byte[] workbook) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipFile in = ZipFile.builder().setByteArray(workbook).get();
        ZipOutputStream out = new ZipOutputStream(bytes)) {
      for (var entry : Collections.list(in.getEntries())) {
        byte[] part = in.getInputStream(entry).readAllBytes();
        out.putNextEntry(new ZipEntry(entry.getName()));
        out.write(random.nextInt(5) == 0 ? damaged(part) : part);
      }
    }
    return bytes.toByteArray();
  }

  private static Instance instance(byte[] bytes) {
    return Entries.collect("", entries -> InstanceJson.read(source(bytes), entries));
  }

  private static Source source(byte[] bytes) {
    return Source.of("-", new ByteArrayInputStream(bytes), null, note -> {});
  }
}
