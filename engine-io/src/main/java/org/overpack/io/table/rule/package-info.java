/** Turns columns into the rules that tie jobs to machines. */
@NullMarked
package org.overpack.io.table.rule;

import org.jspecify.annotations.NullMarked;
