package org.overpack.io.table.file;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.overpack.io.input.Source;
import org.overpack.io.table.column.Table;
import org.overpack.io.table.grid.CellGrid;
import org.overpack.io.table.grid.SheetGrid;
import org.overpack.io.table.header.TableOptions;
import org.overpack.io.workbook.Workbook;
import org.overpack.io.workbook.Worksheet;

/** Opens a workbook and finds the sheet that holds the table. */
public final class Workbooks {
  private Workbooks() {}

  public static boolean isOne(Source source) {
    if (source.signature().equals("d0cf11e0")) {
      throw source.fault("is an old .xls or a password-protected workbook; save it as XLSX or CSV");
    }
    return source.signature().equals("504b0304");
  }

  static List<SheetGrid> visible(Source source) {
    return grids(
        source, new Workbook(source).sheets().stream().filter(Worksheet::isVisible).toList());
  }

  private static List<SheetGrid> grids(Source source, List<Worksheet> sheets) {
    if (sheets.isEmpty()) {
      throw source.fault("has no sheet to read");
    }
    return sheets.stream().map(SheetGrid::new).toList();
  }

  static Table open(Source source, @Nullable String sheetName, TableOptions options) {
    Map<String, CellGrid> all = new LinkedHashMap<>();
    List<Worksheet> sheets = new Workbook(source).sheets();
    grids(source, sheets).forEach(grid -> all.put(grid.sheet().name(), grid));
    List<String> visible =
        sheets.stream().filter(Worksheet::isVisible).map(Worksheet::name).toList();
    return new GridChoice(source, "sheet", all).open(sheetName, visible, options);
  }
}
