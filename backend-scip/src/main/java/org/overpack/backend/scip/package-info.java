/** The backend {@code scip}: one model builder over two JNI bindings of SCIP. */
@NullMarked
package org.overpack.backend.scip;

import org.jspecify.annotations.NullMarked;
