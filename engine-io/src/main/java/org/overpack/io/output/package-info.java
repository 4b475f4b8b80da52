/** Results for people and for other programs, and the files that hold them. */
@NullMarked
package org.overpack.io.output;

import org.jspecify.annotations.NullMarked;
