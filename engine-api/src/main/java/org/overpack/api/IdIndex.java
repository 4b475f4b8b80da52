package org.overpack.api;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The ids of one list of an instance. Default ids follow from positions and take no memory. */
final class IdIndex {
  private final String list;
  private final char prefix;
  private final Map<String, Integer> given = new HashMap<>();
  private final BitSet unnamed = new BitSet();
  private final BitSet claimedDefaults = new BitSet();

  IdIndex(String list, char prefix) {
    this.list = list;
    this.prefix = prefix;
  }

  /** Records the id of the entry at {@code position}; null stands for the default id. */
  void add(@Nullable String id, int position) {
    if (id == null) {
      if (claimedDefaults.get(position)) {
        String taken = prefix + Integer.toString(position + 1);
        throw repeated(position, "the default id \"" + taken + "\"", find(taken));
      }
      unnamed.set(position);
      return;
    }
    if (id.isEmpty()) {
      throw new InvalidInputException(place(position), "must not be empty, but is \"\"");
    }
    int other = find(id);
    if (other >= 0) {
      throw repeated(position, "\"" + id + "\"", other);
    }
    given.put(id, position);
    int claimed = defaultPosition(id);
    if (claimed >= 0) {
      claimedDefaults.set(claimed);
    }
  }

  /** The position of the entry with this id, or -1. */
  int find(String id) {
    Integer position = given.get(id);
    if (position != null) {
      return position;
    }
    int implied = defaultPosition(id);
    return implied >= 0 && unnamed.get(implied) ? implied : -1;
  }

  IdIndex copy() {
    IdIndex copy = new IdIndex(list, prefix);
    copy.given.putAll(given);
    copy.unnamed.or(unnamed);
    copy.claimedDefaults.or(claimedDefaults);
    return copy;
  }

  private int defaultPosition(String id) {
    if (id.length() < 2 || id.length() > 9 || id.charAt(0) != prefix || id.charAt(1) == '0') {
      return -1;
    }
    int number = 0;
    for (int k = 1; k < id.length(); k++) {
      int digit = id.charAt(k) - '0';
      if (digit < 0 || digit > 9) {
        return -1;
      }
      number = 10 * number + digit;
    }
    return number - 1;
  }

  private InvalidInputException repeated(int position, String id, int other) {
    return new InvalidInputException(
        place(position), id + " is already the id of " + list + "[" + other + "]");
  }

  private String place(int position) {
    return list + "[" + position + "].id";
  }
}
