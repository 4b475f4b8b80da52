/** Reads instances from files, and writes results and reports. */
@NullMarked
package org.overpack.io;

import org.jspecify.annotations.NullMarked;
