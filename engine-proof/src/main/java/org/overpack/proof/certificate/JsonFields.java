package org.overpack.proof.certificate;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.overpack.proof.exact.Rational;

/**
 * A JSON object with typed access. A value of the wrong type makes the file invalid. One that does
 * not fit the instance, such as an index out of range, fails the check.
 */
record JsonFields(Map<?, ?> values, JsonStream source) {
  /** The fields of a value that must be an object with no other keys than these. */
  static JsonFields of(Object value, JsonStream source, String... keys) {
    if (!(value instanceof Map<?, ?> values)) {
      throw source.fault("needs an object with the keys " + String.join(", ", keys));
    }
    for (Object key : values.keySet()) {
      if (!Arrays.asList(keys).contains(key)) {
        throw source.fault("has the unknown key " + JsonStream.quoted(key.toString()));
      }
    }
    return new JsonFields(values, source);
  }

  boolean has(String key) {
    return values.containsKey(key);
  }

  <T> T typed(String key, @Nullable Object value, Class<T> type, String what) {
    if (!type.isInstance(value)) {
      throw source.fault("needs " + what + " in \"" + key + "\"");
    }
    return type.cast(value);
  }

  String text(String key) {
    return typed(key, values.get(key), String.class, "a string");
  }

  boolean flag(String key) {
    return has(key) && typed(key, values.get(key), Boolean.class, "true or false");
  }

  /** A list, which is empty if the key is absent. */
  List<?> list(String key) {
    return has(key) ? typed(key, values.get(key), List.class, "a list") : List.of();
  }

  long whole(String key) {
    return whole(key, values.get(key));
  }

  long whole(String key, @Nullable Object value) {
    try {
      return typed(key, value, BigDecimal.class, "a whole number").longValueExact();
    } catch (ArithmeticException other) {
      throw source.fault("needs whole numbers of at most 64 bits in \"" + key + "\"");
    }
  }

  /** A list of so many whole numbers, which are all 0 if the list is empty. */
  long[] wholes(String key, List<?> list, int length) {
    Rejection.unless(
        list.isEmpty() || list.size() == length,
        "\"" + key + "\" has " + list.size() + " numbers, but needs " + length);
    return Arrays.copyOf(list.stream().mapToLong(each -> whole(key, each)).toArray(), length);
  }

  int index(String key, @Nullable Object value, int length) {
    long index = whole(key, value);
    if (index < 0 || index >= length) {
      throw new Rejection(true, "\"" + key + "\" has " + index + ", but there are only " + length);
    }
    return (int) index;
  }

  BitSet indices(String key, int length) {
    BitSet set = new BitSet();
    list(key).forEach(each -> set.set(index(key, each, length)));
    return set;
  }

  /** A number, or a string with a decimal or with a quotient such as "10/3". */
  Rational rational(String key) {
    String[] parts = String.valueOf(values.get(key)).split("/", 2);
    if (Arrays.stream(parts).allMatch(JsonStream.NUMBER.asMatchPredicate())) {
      BigDecimal divisor = new BigDecimal(parts.length == 1 ? "1" : parts[1]);
      if (divisor.signum() > 0) {
        return Rational.of(new BigDecimal(parts[0])).over(Rational.of(divisor));
      }
    }
    throw source.fault("needs a number or a quotient such as \"10/3\" in \"" + key + "\"");
  }

  Rational unit(String key) {
    Rational unit = has(key) ? rational(key) : Rational.ONE;
    Rejection.unless(unit.signum() > 0, "\"" + key + "\" is not above 0");
    return unit;
  }
}
