/** What every reader shares: opening and decoding a file, and collecting an instance's entries. */
@NullMarked
package org.overpack.io.input;

import org.jspecify.annotations.NullMarked;
