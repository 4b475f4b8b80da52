/** JMH microbenchmarks of the core's hot loops. */
@NullMarked
package org.overpack.benchmarks.micro;

import org.jspecify.annotations.NullMarked;
