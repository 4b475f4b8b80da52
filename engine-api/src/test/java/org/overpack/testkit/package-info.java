/** The tests that every backend must pass, published as the test jar of {@code engine-api}. */
@NullMarked
package org.overpack.testkit;

import org.jspecify.annotations.NullMarked;
