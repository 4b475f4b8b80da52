/** The HTML report. */
@NullMarked
package org.overpack.cli.report;

import org.jspecify.annotations.NullMarked;
