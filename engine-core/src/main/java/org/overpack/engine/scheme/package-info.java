/**
 * Levin's approximation scheme, one class for each stage, and the asymptotic scheme for unlimited
 * machines.
 */
@NullMarked
package org.overpack.engine.scheme;

import org.jspecify.annotations.NullMarked;
