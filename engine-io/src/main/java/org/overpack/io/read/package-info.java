/** Tells the formats of instances apart, and reads each with its reader. */
@NullMarked
package org.overpack.io.read;

import org.jspecify.annotations.NullMarked;
