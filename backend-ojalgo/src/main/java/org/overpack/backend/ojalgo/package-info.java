/** The backend {@code ojalgo}, in pure Java. */
@NullMarked
package org.overpack.backend.ojalgo;

import org.jspecify.annotations.NullMarked;
