package org.overpack.io;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.overpack.api.InvalidInputException;
import org.overpack.io.input.Flag;
import org.overpack.io.input.Settings;
import org.overpack.spelling.Spelling;

/**
 * How to read an instance. The options are the command line's flags for its input, and have the
 * same names, since a message about a table names the flag that would settle it.
 *
 * <pre>{@code
 * ReadOptions.defaults().with("--each", "Date").with("--current", "Room")
 * }</pre>
 */
public final class ReadOptions {
  private static final ReadOptions DEFAULTS = new ReadOptions(Settings.NONE);

  private final Settings settings;

  private ReadOptions(Settings settings) {
    this.settings = settings;
  }

  /** No options: everything is worked out from the files. */
  public static ReadOptions defaults() {
    return DEFAULTS;
  }

  /**
   * A copy with a flag such as {@code --size-column}. A second {@code --match}, {@code --apart} or
   * {@code --limit} adds to the first, and a second of most other flags replaces it. A switch such
   * as {@code --stock} takes "yes".
   *
   * @throws InvalidInputException if there is no such flag
   */
  public ReadOptions with(String flag, String value) {
    Objects.requireNonNull(value, "value");
    List<String> names =
        Stream.of(Flag.values()).filter(Flag::isOfReading).map(Flag::toString).toList();
    Optional<Flag> known =
        Stream.of(Flag.values())
            .filter(f -> f.isOfReading() && f.toString().equals(flag))
            .findAny();
    if (known.isEmpty()) {
      throw new InvalidInputException(
          flag, "is no option of reading; did you mean " + Spelling.nearest(flag, names) + "?");
    }
    return new ReadOptions(settings.with(known.get(), value));
  }

  Settings settings() {
    return settings;
  }
}
