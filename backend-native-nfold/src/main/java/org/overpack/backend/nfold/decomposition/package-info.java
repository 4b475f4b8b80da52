/** The program cut into blocks whose Graver bases are known, and its incumbent. */
@NullMarked
package org.overpack.backend.nfold.decomposition;

import org.jspecify.annotations.NullMarked;
