/**
 * Instances, options, plans and results. Every type is immutable unless it is a builder. The
 * interface {@link org.overpack.api.MachineRule} is yours to implement. The other interfaces are
 * views that the engine implements: read them, but do not implement them, as they may gain methods.
 */
@NullMarked
package org.overpack.api;

import org.jspecify.annotations.NullMarked;
