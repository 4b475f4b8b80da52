package org.overpack.io.input;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** Where a file says that a job is now, and what holds it there. Null is what it leaves out. */
public record Start(@Nullable String on, boolean pinned, @Nullable BigDecimal moveCost) {
  public static final Start NONE = new Start(null, false, null);
}
