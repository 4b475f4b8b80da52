/**
 * The entry point: {@link org.overpack.engine.Engine}, and its module for applications that use
 * Guice.
 */
@NullMarked
package org.overpack.engine;

import org.jspecify.annotations.NullMarked;
