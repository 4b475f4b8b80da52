package org.overpack.api;

import java.math.BigDecimal;
import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * An immutable map from names to amounts, sorted by name.
 *
 * <p>Adding an entry only links it to the map before. The entries are sorted once, on the first
 * read, so a chain of 100,000 {@code withLimit} calls does not copy the map 100,000 times.
 */
final class SortedAmounts extends AbstractMap<String, BigDecimal> {
  private sealed interface State {}

  private record Linked(Map<String, BigDecimal> before, String name, BigDecimal amount)
      implements State {}

  private record Sorted(String[] names, BigDecimal[] amounts) implements State {}

  private volatile State state;

  private SortedAmounts(State state) {
    this.state = state;
  }

  /** The same amounts, and this one in place of any that the name had. */
  static Map<String, BigDecimal> with(
      Map<String, BigDecimal> amounts, String name, BigDecimal amount) {
    Objects.requireNonNull(name, "name");
    return amounts.isEmpty()
        ? Map.of(name, Numbers.compact(amount))
        : new SortedAmounts(new Linked(amounts, name, Numbers.compact(amount)));
  }

  private Sorted sorted() {
    if (state instanceof Sorted done) {
      return done;
    }
    Map<String, BigDecimal> all = new TreeMap<>();
    Map<String, BigDecimal> rest = this;
    while (rest instanceof SortedAmounts chain && chain.state instanceof Linked last) {
      all.putIfAbsent(last.name(), last.amount());
      rest = last.before();
    }
    rest.forEach(all::putIfAbsent);
    Sorted sorted =
        new Sorted(all.keySet().toArray(String[]::new), all.values().toArray(BigDecimal[]::new));
    state = sorted;
    return sorted;
  }

  @Override
  public @Nullable BigDecimal get(@Nullable Object name) {
    Sorted sorted = sorted();
    int index = name instanceof String text ? Arrays.binarySearch(sorted.names(), text) : -1;
    return index < 0 ? null : sorted.amounts()[index];
  }

  @Override
  public boolean containsKey(@Nullable Object name) {
    return get(name) != null;
  }

  @Override
  public boolean isEmpty() {
    return false;
  }

  @Override
  public Set<Entry<String, BigDecimal>> entrySet() {
    Sorted sorted = sorted();
    return new AbstractSet<>() {
      @Override
      public int size() {
        return sorted.names().length;
      }

      @Override
      public Iterator<Entry<String, BigDecimal>> iterator() {
        return new Iterator<>() {
          private int next;

          @Override
          public boolean hasNext() {
            return next < size();
          }

          @Override
          public Entry<String, BigDecimal> next() {
            if (!hasNext()) {
              throw new NoSuchElementException();
            }
            int index = next++;
            return Map.entry(sorted.names()[index], sorted.amounts()[index]);
          }
        };
      }
    };
  }
}
