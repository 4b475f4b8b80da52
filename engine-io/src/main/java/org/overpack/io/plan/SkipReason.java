package org.overpack.io.plan;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import org.overpack.io.text.Notation;

/**
 * Why a job was not added to the plan as it stands.
 *
 * @param obstacle what keeps it off every machine, unless there is an {@code extraCost}
 * @param extraCost how much more than skipping it the cheapest place would cost, if there is one
 */
public record SkipReason(String obstacle, @Nullable BigDecimal extraCost) {
  public String text(Notation notation) {
    if (extraCost == null) {
      return obstacle;
    }
    return extraCost.signum() == 0
        ? "it would cost the same as skipping"
        : "it would cost "
            + notation.money(extraCost.abs())
            + (extraCost.signum() > 0
                ? " more than skipping"
                : " less than skipping, but the search ended first");
  }
}
