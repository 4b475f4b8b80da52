package org.overpack.io.table;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.overpack.io.input.Source;
import org.overpack.io.workbook.Sheet;
import org.overpack.io.workbook.Workbook;

/** Opens an XLSX workbook and finds the sheet that holds the table. */
final class Workbooks {
  private Workbooks() {}

  static boolean isOne(Source source) {
    if (source.signature().equals("d0cf11e0")) {
      throw source.fault("is an old .xls or a password-protected workbook; save it as XLSX or CSV");
    }
    return source.signature().equals("504b0304");
  }

  static List<SheetGrid> visible(Source source) {
    return grids(source, new Workbook(source).sheets().stream().filter(Sheet::isVisible).toList());
  }

  private static List<SheetGrid> grids(Source source, List<Sheet> sheets) {
    if (sheets.isEmpty()) {
      throw source.fault("has no sheet to read");
    }
    return sheets.stream().map(SheetGrid::new).toList();
  }

  static Table open(Source source, @Nullable String sheetName, TableOptions options) {
    Map<String, Grid> all = new LinkedHashMap<>();
    List<Sheet> sheets = new Workbook(source).sheets();
    grids(source, sheets).forEach(grid -> all.put(grid.sheet().name(), grid));
    List<String> visible = sheets.stream().filter(Sheet::isVisible).map(Sheet::name).toList();
    return new GridChoice(source, "sheet", all).open(sheetName, visible, options);
  }
}
