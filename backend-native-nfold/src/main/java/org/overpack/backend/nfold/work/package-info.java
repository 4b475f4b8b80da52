/** Counted work, which paces the search the same way in every run, and what each step costs. */
@NullMarked
package org.overpack.backend.nfold.work;

import org.jspecify.annotations.NullMarked;
