/** What one cell says, as a number with its unit or as a time of day. */
@NullMarked
package org.overpack.io.table.quantity;

import org.jspecify.annotations.NullMarked;
