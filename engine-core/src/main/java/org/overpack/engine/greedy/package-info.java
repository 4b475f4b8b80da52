/** First plans: largest job first, and the closed forms. */
@NullMarked
package org.overpack.engine.greedy;

import org.jspecify.annotations.NullMarked;
