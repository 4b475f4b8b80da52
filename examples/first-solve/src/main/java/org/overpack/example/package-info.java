/** A first program that uses Overpack. */
@NullMarked
package org.overpack.example;

import org.jspecify.annotations.NullMarked;
