/** The JSON formats, read and written as streams. */
@NullMarked
package org.overpack.io.json;

import org.jspecify.annotations.NullMarked;
