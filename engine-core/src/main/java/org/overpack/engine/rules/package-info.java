/**
 * The user's rules, one class each, and what they bill a job on a machine in exact numbers. No
 * package after {@code reduce} knows any of them.
 */
@NullMarked
package org.overpack.engine.rules;

import org.jspecify.annotations.NullMarked;
