/** Finding backends, and calling them without trusting them. */
@NullMarked
package org.overpack.engine.backend;

import org.jspecify.annotations.NullMarked;
