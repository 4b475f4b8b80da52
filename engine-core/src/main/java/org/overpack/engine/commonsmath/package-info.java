/** The built-in backend, which lets the core prove optima with nothing else on the class path. */
@NullMarked
package org.overpack.engine.commonsmath;

import org.jspecify.annotations.NullMarked;
