/**
 * The one configuration model: its LP by column generation, exact bounds from the LP's duals, and
 * dives.
 */
@NullMarked
package org.overpack.engine.configuration;

import org.jspecify.annotations.NullMarked;
