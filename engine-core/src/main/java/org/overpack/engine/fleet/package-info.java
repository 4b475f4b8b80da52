/** The fleet bound: how many machines of each kind it takes to hold the totals of all jobs. */
@NullMarked
package org.overpack.engine.fleet;

import org.jspecify.annotations.NullMarked;
