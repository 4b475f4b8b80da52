/** Finds the header among the first rows, and the column of each field. */
@NullMarked
package org.overpack.io.table.header;

import org.jspecify.annotations.NullMarked;
