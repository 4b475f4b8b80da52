package org.overpack.io;

import java.util.List;
import org.overpack.api.Instance;
import org.overpack.io.input.Reading;

/** An instance that was read from files, with what a report needs to speak in their terms. */
public final class Input {
  private final Reading reading;

  Input(Reading reading) {
    this.reading = reading;
  }

  /** The instance to solve. */
  public Instance instance() {
    return reading.instance();
  }

  /** The columns that were chosen, and whatever was assumed, converted or skipped. */
  public List<String> notes() {
    return reading.notes();
  }

  Reading reading() {
    return reading;
  }
}
