/** How names, numbers and outcomes are put into words. */
@NullMarked
package org.overpack.cli.text;

import org.jspecify.annotations.NullMarked;
