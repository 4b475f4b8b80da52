package org.overpack.io.input;

import java.io.IOException;
import java.io.LineNumberReader;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.StringTokenizer;
import org.overpack.api.InvalidInputException;
import org.overpack.api.Job;
import org.overpack.api.Machine;
import org.overpack.io.text.Words;

/**
 * BPPLIB's text format: the number of items, the capacity, then a line for each item with its size
 * and, in cutting-stock files, its count. The bins are unlimited, cost 1 and allow no overtime.
 */
public final class Bpplib {
  private static final int LONGEST_NUMBER = 100;

  private Bpplib() {}

  /** Reads one file. */
  public static void read(Source source, Entries entries) {
    try (LineNumberReader lines = new LineNumberReader(source.text())) {
      BigDecimal announced = BigDecimal.ZERO;
      long filled = 0;
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        if (line.isBlank()) {
          continue;
        }
        try {
          List<BigDecimal> numbers = numbers(line, filled < 2 ? 1 : 2);
          if (filled == 0) {
            announced = numbers.get(0);
          } else if (filled == 1) {
            entries.add(bins(numbers.get(0)));
          } else {
            entries.add(item(numbers));
          }
          filled++;
        } catch (InvalidInputException e) {
          throw source.fault("line " + lines.getLineNumber(), e.place() + ": " + e.problem());
        }
      }
      if (announced.compareTo(BigDecimal.valueOf(filled - 2)) != 0) {
        throw source.fault(
            "read as BPPLIB text, it announces "
                + announced
                + " items but lists "
                + Math.max(0, filled - 2)
                + (filled < 2 ? " and no capacity" : "")
                + "; a plain list of sizes goes with --jobs and --machines");
      }
    } catch (IOException e) {
      throw source.unreadable(e);
    }
  }

  private static Machine bins(BigDecimal capacity) {
    return Machine.of(capacity)
        .withId("bin")
        .withFixedCost(BigDecimal.ONE)
        .withMaxOvertime(BigDecimal.ZERO)
        .withUnlimitedCount();
  }

  private static Job item(List<BigDecimal> numbers) {
    Job job = Job.of(numbers.get(0));
    try {
      return numbers.size() == 1 ? job : job.withCount(numbers.get(1).longValueExact());
    } catch (ArithmeticException e) {
      throw new InvalidInputException("count", "must be a whole number, but is " + numbers.get(1));
    }
  }

  private static List<BigDecimal> numbers(String line, int most) {
    List<BigDecimal> numbers = new ArrayList<>(most);
    for (StringTokenizer words = new StringTokenizer(line.strip()); words.hasMoreTokens(); ) {
      String word = words.nextToken();
      if (numbers.size() == most || word.length() > LONGEST_NUMBER) {
        throw notNumbers(line, most);
      }
      try {
        numbers.add(new BigDecimal(word));
      } catch (NumberFormatException e) {
        throw notNumbers(line, most);
      }
    }
    return numbers;
  }

  private static InvalidInputException notNumbers(String line, int most) {
    return new InvalidInputException(
        "BPPLIB text",
        (most == 1 ? "expected one number" : "expected a size and perhaps a count")
            + ", but found "
            + Words.quoted(line)
            + "; a table goes with --jobs and --machines");
  }
}
