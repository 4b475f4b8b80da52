/** Plans from a history, priced on the durations that really occurred. */
@NullMarked
package org.overpack.benchmarks.backtest;

import org.jspecify.annotations.NullMarked;
