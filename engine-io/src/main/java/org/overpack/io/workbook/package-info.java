/** Reads the cells of XLSX workbooks, in Transitional or Strict Open XML. */
@NullMarked
package org.overpack.io.workbook;

import org.jspecify.annotations.NullMarked;
