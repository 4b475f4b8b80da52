/** Graver augmentation: the best step across all blocks, by dynamic programming. */
@NullMarked
package org.overpack.backend.nfold.augmentation;

import org.jspecify.annotations.NullMarked;
