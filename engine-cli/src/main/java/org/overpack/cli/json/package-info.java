/** The JSON formats, read and written as streams. */
@NullMarked
package org.overpack.cli.json;

import org.jspecify.annotations.NullMarked;
