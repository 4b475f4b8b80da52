/**
 * What the backends that ship have in common: a program as one matrix, and a branch and bound whose
 * proofs are exact over any floating-point LP solver. It is internal and may change at any time.
 */
@NullMarked
package org.overpack.ilp;

import org.jspecify.annotations.NullMarked;
