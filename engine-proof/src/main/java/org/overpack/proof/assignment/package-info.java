/** The integer program with a variable for each job and machine, and its two outputs. */
@NullMarked
package org.overpack.proof.assignment;

import org.jspecify.annotations.NullMarked;
