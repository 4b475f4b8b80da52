/** Turns timings into shards that a test runner accepts. */
@NullMarked
package org.overpack.cli.shard;

import org.jspecify.annotations.NullMarked;
