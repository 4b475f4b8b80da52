package org.overpack.cli;

import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;
import org.overpack.api.InvalidInputException;
import org.overpack.engine.Engine;
import org.overpack.io.input.HeapWatch;
import org.overpack.io.input.Source;
import org.overpack.io.json.JsonLine;

/** What the commands of one process share. */
record Invocation(Terminal terminal, Interruption interruption, Supplier<Engine> engine) {
  /** Handles one input and returns its exit code. */
  interface Step {
    int handle(String input) throws IOException;
  }

  /**
   * Handles every input, whatever becomes of the others. With {@code json}, one of several that
   * fails still gets its line.
   */
  int each(List<String> inputs, boolean json, Step step) throws IOException {
    boolean lineForEach = json && inputs.size() > 1;
    int highest = ExitCode.OK;
    for (String input : inputs) {
      int code;
      try {
        code = step.handle(input);
      } catch (RuntimeException e) {
        code = fail(e, lineForEach);
      } catch (OutOfMemoryError e) {
        code = fail(HeapWatch.tooSmall(Source.nameOf(input)), lineForEach);
      }
      highest = Math.max(highest, code);
      terminal.out().flush();
    }
    return highest;
  }

  private int fail(RuntimeException failure, boolean withLine) throws IOException {
    if (withLine) {
      boolean expected = failure instanceof InvalidInputException;
      JsonLine.error(
          terminal.out(),
          expected ? String.valueOf(failure.getMessage()) : "internal error: " + failure);
    }
    return terminal.fail(failure);
  }
}
