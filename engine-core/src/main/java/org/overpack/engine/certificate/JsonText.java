package org.overpack.engine.certificate;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;

/** The few pieces of JSON that a certificate is made of. */
final class JsonText {
  private JsonText() {}

  /** A string in ASCII alone, so that even an id that is not valid Unicode survives. */
  static String string(String text) {
    StringBuilder json = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < ' ' || c > '~') {
        json.append(String.format(Locale.ROOT, "\\u%04x", (int) c));
      } else {
        json.append(c == '"' || c == '\\' ? "\\" : "").append(c);
      }
    }
    return json.append('"').toString();
  }

  static String rational(BigFraction value) {
    boolean whole = value.getDenominator().equals(BigInteger.ONE);
    return string(value.getNumerator() + (whole ? "" : "/" + value.getDenominator()));
  }

  static String list(Stream<String> values) {
    return values.collect(Collectors.joining(",", "[", "]"));
  }

  /** A list of numbers, which is left empty if all are 0. */
  static String numbers(long[] values) {
    return Arrays.stream(values).allMatch(value -> value == 0)
        ? "[]"
        : list(Arrays.stream(values).mapToObj(Long::toString));
  }

  /** The members of a set that are below a limit. */
  static String indices(BitSet set, int limit) {
    return list(set.stream().filter(index -> index < limit).mapToObj(Integer::toString));
  }
}
