/** Graver bases of local matrices, by completion. */
@NullMarked
package org.overpack.backend.nfold.graver;

import org.jspecify.annotations.NullMarked;
