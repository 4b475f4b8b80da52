/** Jobs and machines from tables and lists, as people save them. */
@NullMarked
package org.overpack.io.table;

import org.jspecify.annotations.NullMarked;
