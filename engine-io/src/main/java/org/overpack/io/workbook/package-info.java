/** Reads the cells of workbooks: XLSX, in Transitional or Strict Open XML, and ODS. */
@NullMarked
package org.overpack.io.workbook;

import org.jspecify.annotations.NullMarked;
