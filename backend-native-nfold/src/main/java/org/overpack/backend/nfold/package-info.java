/**
 * The backend {@code nfold}. {@code GraverSolver} gives the outline. Floating point only suggests
 * prices and places to look: every point, bound and status is established in integers.
 */
@NullMarked
package org.overpack.backend.nfold;

import org.jspecify.annotations.NullMarked;
