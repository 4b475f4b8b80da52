/** Each kind of file as rows of cells. */
@NullMarked
package org.overpack.io.table.grid;

import org.jspecify.annotations.NullMarked;
