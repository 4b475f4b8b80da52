/** The HTML report. */
@NullMarked
package org.overpack.io.report;

import org.jspecify.annotations.NullMarked;
