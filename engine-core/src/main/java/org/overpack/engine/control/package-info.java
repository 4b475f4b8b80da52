/** Deadlines, and the count of work that schedules the search so that runs repeat. */
@NullMarked
package org.overpack.engine.control;

import org.jspecify.annotations.NullMarked;
