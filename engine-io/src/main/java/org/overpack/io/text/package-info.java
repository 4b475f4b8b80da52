/** How names, numbers and outcomes are put into words. */
@NullMarked
package org.overpack.io.text;

import org.jspecify.annotations.NullMarked;
