package org.overpack.api;

import java.math.BigDecimal;
import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Iterator;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The use of each resource that has a limit. It stores only those in use, and shows 0 for the rest.
 */
final class ResourceUse extends AbstractMap<String, BigDecimal> {
  private final Map<String, BigDecimal> limits;
  private final Map<String, BigDecimal> used;

  ResourceUse(Map<String, BigDecimal> limits, Map<String, BigDecimal> used) {
    this.limits = limits;
    this.used = Map.copyOf(used);
  }

  private BigDecimal amount(Object resource) {
    return Numbers.plain(used.getOrDefault(resource, BigDecimal.ZERO));
  }

  @Override
  public @Nullable BigDecimal get(@Nullable Object resource) {
    return resource != null && limits.containsKey(resource) ? amount(resource) : null;
  }

  @Override
  public boolean containsKey(@Nullable Object resource) {
    return get(resource) != null;
  }

  @Override
  public Set<Entry<String, BigDecimal>> entrySet() {
    return new AbstractSet<>() {
      @Override
      public int size() {
        return limits.size();
      }

      @Override
      public Iterator<Entry<String, BigDecimal>> iterator() {
        return limits.keySet().stream().map(name -> Map.entry(name, amount(name))).iterator();
      }
    };
  }
}
