/** The benchmark's commands. */
@NullMarked
package org.overpack.benchmarks;

import org.jspecify.annotations.NullMarked;
