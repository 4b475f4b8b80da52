/** Opens a file, and picks the sheet, list or separator that holds the table. */
@NullMarked
package org.overpack.io.table.file;

import org.jspecify.annotations.NullMarked;
