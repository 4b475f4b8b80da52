package org.overpack.api;

import java.util.List;
import org.overpack.spi.NFoldProgram;

/**
 * Integer programs, each solved by every usable backend, with the answers compared.
 *
 * <pre>{@code
 * boolean agreed = engine.verify(instance, options).verdict() == Verification.Verdict.AGREED;
 * }</pre>
 */
public interface Verification {
  /** {@code CONTRADICTED} if any program is, or else {@code AGREED} if any program is. */
  Verdict verdict();

  /** One comparison for each ILP. */
  List<Comparison> comparisons();

  /** Whether answers agree. */
  enum Verdict {
    /** Two or more backends proved the same answer, and none contradicts it. */
    AGREED,
    /** Fewer than two backends proved an answer, so there was nothing to compare. */
    INCONCLUSIVE,
    /** A backend threw, gave an invalid point, or made a claim that another's point disproves. */
    CONTRADICTED
  }

  /** Every backend's answer to one program. */
  interface Comparison {
    /** The program. */
    NFoldProgram program();

    /** One answer for each usable backend, in order of priority. */
    List<NFoldResult> answers();

    /** The verdict on this program. */
    Verdict verdict();

    /** One sentence for each contradiction, naming the backends. */
    List<String> contradictions();
  }
}
