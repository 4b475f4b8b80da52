/** Internal: suggestions for misspelt names, shared with the readers. */
@NullMarked
package org.overpack.spelling;

import org.jspecify.annotations.NullMarked;
