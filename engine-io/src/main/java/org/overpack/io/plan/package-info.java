/** Plans in the user's terms: saved ones read again, and solved ones set beside today's. */
@NullMarked
package org.overpack.io.plan;

import org.jspecify.annotations.NullMarked;
