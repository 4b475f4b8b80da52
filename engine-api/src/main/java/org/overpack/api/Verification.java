package org.overpack.api;

import java.util.List;
import org.overpack.spi.NFoldProgram;

/** The scheme's ILPs for one instance, each solved by every usable backend. */
public interface Verification {
  /** The verdict over all programs: the worst of them, where only agreement passes. */
  Verdict verdict();

  /** One comparison for each ILP. */
  List<Comparison> comparisons();

  /** Whether answers agree. */
  enum Verdict {
    /** Two or more backends gave answers that could be compared, and none contradicts another. */
    AGREED,
    /** Fewer than two backends gave an answer that could be compared. */
    INCONCLUSIVE,
    /** A backend gave an invalid point, or a claim that another's point disproves. */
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
