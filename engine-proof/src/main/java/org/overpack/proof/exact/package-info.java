/** What an instance means, in exact fractions. Both checks read the instance through this. */
@NullMarked
package org.overpack.proof.exact;

import org.jspecify.annotations.NullMarked;
