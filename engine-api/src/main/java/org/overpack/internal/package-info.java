/** Internal: the parts of the model that Overpack's own modules share. They are not API. */
@NullMarked
package org.overpack.internal;

import org.jspecify.annotations.NullMarked;
