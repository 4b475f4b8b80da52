/** Seeded instances and programs, and instance files. */
@NullMarked
package org.overpack.benchmarks.inputs;

import org.jspecify.annotations.NullMarked;
