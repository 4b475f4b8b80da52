/** Programs that give Overpack a rule of their own. */
@NullMarked
package org.overpack.example.rules;

import org.jspecify.annotations.NullMarked;
