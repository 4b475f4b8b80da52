/** Reads the reports of test runners. */
@NullMarked
package org.overpack.io.runners;

import org.jspecify.annotations.NullMarked;
