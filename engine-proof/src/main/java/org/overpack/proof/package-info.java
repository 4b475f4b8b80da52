/** Checks what a result claims: by its certificate, or against the assignment model. */
@NullMarked
package org.overpack.proof;

import org.jspecify.annotations.NullMarked;
