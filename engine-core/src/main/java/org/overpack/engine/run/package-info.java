/** The state of one solve in the instance's own exact terms, and the result made from it. */
@NullMarked
package org.overpack.engine.run;

import org.jspecify.annotations.NullMarked;
