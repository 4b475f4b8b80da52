package org.overpack.engine.oracle;

import java.util.function.BiFunction;
import org.overpack.spi.NFoldBackend;
import org.overpack.spi.NFoldLimits;
import org.overpack.spi.NFoldProgram;
import org.overpack.spi.NFoldSolution;

/** A backend that comes before all others, and answers as its script says. */
public record Scripted(String name, BiFunction<NFoldProgram, NFoldLimits, NFoldSolution> script)
    implements NFoldBackend {
  @Override
  public int priority() {
    return 1000;
  }

  @Override
  public String version() {
    return "1";
  }

  @Override
  public NFoldSolution solve(NFoldProgram program, NFoldLimits limits) {
    return script.apply(program, limits);
  }
}
