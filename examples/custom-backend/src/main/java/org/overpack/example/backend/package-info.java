/** A complete backend, small enough to read in a minute. */
@NullMarked
package org.overpack.example.backend;

import org.jspecify.annotations.NullMarked;
