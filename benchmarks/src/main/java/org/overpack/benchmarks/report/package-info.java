/** What a run measured, as a table and a plot. */
@NullMarked
package org.overpack.benchmarks.report;

import org.jspecify.annotations.NullMarked;
