/** The configuration model, and the exact bound that any prices prove of it. */
@NullMarked
package org.overpack.engine.model;

import org.jspecify.annotations.NullMarked;
