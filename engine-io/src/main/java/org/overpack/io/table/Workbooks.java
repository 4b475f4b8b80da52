package org.overpack.io.table;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import org.overpack.api.InvalidInputException;
import org.overpack.io.input.Source;
import org.overpack.io.text.Words;

/** Opens an XLSX workbook and finds the sheet that holds the table. */
final class Workbooks {
  private static final int MOST_MEGABYTES = 256;
  private static final int MOST_BYTES = MOST_MEGABYTES << 20;

  private record Candidate(SheetGrid grid, Header header) {}

  private Workbooks() {}

  static boolean isOne(Source source) {
    if (source.signature().equals("d0cf11e0")) {
      throw source.fault("is an old .xls or a password-protected workbook; save it as XLSX or CSV");
    }
    return source.signature().equals("504b0304");
  }

  static List<SheetGrid> visible(Source source) {
    return chosen(source, sheets(source), null).stream()
        .map(s -> new SheetGrid(source, s))
        .toList();
  }

  static Table open(
      Source source, @Nullable String sheetName, List<Field> fields, TableOptions options) {
    List<Sheet> all = sheets(source);
    List<Candidate> candidates = new ArrayList<>();
    Row widest = new Row(0, List.of());
    for (Sheet sheet : chosen(source, all, sheetName)) {
      SheetGrid grid = new SheetGrid(source, sheet);
      List<Row> head = new ArrayList<>();
      grid.scan(row -> head.add(row) && head.size() < Grid.HEAD_ROWS);
      Header header = Header.find(head, fields, options);
      if (header != null) {
        candidates.add(new Candidate(grid, header));
      }
      widest = TextTables.widest(widest, head);
    }
    if (candidates.isEmpty()) {
      throw widest.isBlank()
          ? source.fault("is empty")
          : Table.none(source, fields.get(0), options, widest);
    }
    Comparator<Candidate> byFit = Comparator.comparing(Candidate::header, Header.BY_FIT);
    Candidate best = Collections.max(candidates, byFit);
    List<Sheet> tied =
        candidates.stream()
            .filter(candidate -> byFit.compare(candidate, best) == 0)
            .map(candidate -> candidate.grid().sheet())
            .toList();
    if (tied.size() > 1) {
      throw source.fault(
          "several sheets could hold the table: "
              + names(tied)
              + ". Name one, as in '"
              + source.name()
              + "#"
              + tied.get(0).getName()
              + "'");
    }
    if (all.size() > 1) {
      source.note("read sheet " + names(tied) + " of " + names(all));
    }
    return new Table(source, best.grid(), best.header(), options);
  }

  private static List<Sheet> chosen(Source source, List<Sheet> all, @Nullable String name) {
    if (name == null) {
      return all.stream().filter(s -> s.getVisibility() == SheetVisibility.VISIBLE).toList();
    }
    List<Sheet> named = all.stream().filter(s -> name.equalsIgnoreCase(s.getName())).toList();
    if (named.isEmpty()) {
      throw source.fault("has no sheet " + Words.quoted(name) + "; its sheets are " + names(all));
    }
    return named;
  }

  private static String names(List<Sheet> sheets) {
    return sheets.stream()
        .map(sheet -> Words.quoted(String.valueOf(sheet.getName())))
        .collect(Collectors.joining(", "));
  }

  /** The workbook is read from memory, so there is nothing to close. */
  private static List<Sheet> sheets(Source source) {
    try (InputStream in = source.bytes()) {
      byte[] bytes = in.readNBytes(MOST_BYTES);
      if (bytes.length == MOST_BYTES || unpacksTooFar(bytes)) {
        throw source.fault("unpacks to more than " + MOST_MEGABYTES + " MB; save the table as CSV");
      }
      return new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(true, true))
          .getSheets()
          .toList();
    } catch (InvalidInputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw damaged(source, e);
    }
  }

  /** Unpacks every part and keeps nothing, since the sizes that an archive declares may lie. */
  private static boolean unpacksTooFar(byte[] bytes) throws IOException {
    try (ZipFile zip = ZipFile.builder().setByteArray(bytes).get()) {
      byte[] buffer = new byte[1 << 16];
      long total = 0;
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        try (InputStream part = zip.getInputStream(entry)) {
          for (int read = 0; read >= 0; read = part.read(buffer)) {
            total += read;
            if (total > MOST_BYTES || entry.getSize() > MOST_BYTES) {
              return true;
            }
          }
        }
      }
      return false;
    }
  }

  static InvalidInputException damaged(Source source, Exception cause) {
    return source.fault(
        "is not a readable XLSX workbook; save it again as XLSX or CSV"
            + (cause.getMessage() == null ? "" : ". Cause: " + Words.quoted(cause.getMessage())));
  }
}
