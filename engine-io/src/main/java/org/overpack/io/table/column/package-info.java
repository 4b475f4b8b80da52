/** Reads the columns of a table as amounts, counts and labels. */
@NullMarked
package org.overpack.io.table.column;

import org.jspecify.annotations.NullMarked;
