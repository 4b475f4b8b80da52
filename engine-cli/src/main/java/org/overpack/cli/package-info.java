/**
 * The commands. Nothing in this module is API: the contract is the command line and its formats.
 */
@NullMarked
package org.overpack.cli;

import org.jspecify.annotations.NullMarked;
