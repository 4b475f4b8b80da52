package org.overpack.spelling;

import java.util.List;
import java.util.Locale;

/** Finds what a misspelt word was meant to be. */
public final class Spelling {
  private static final int COMPARED_LENGTH = 64;

  private Spelling() {}

  /** The known word at the least edit distance, whatever the case. */
  public static String nearest(String word, List<String> known) {
    String typed =
        word.substring(0, Math.min(word.length(), COMPARED_LENGTH)).toLowerCase(Locale.ROOT);
    String nearest = known.get(0);
    int least = Integer.MAX_VALUE;
    for (String candidate : known) {
      String lower = candidate.toLowerCase(Locale.ROOT);
      // A part of a name, such as "rate" or "cap", is nearer than its length suggests.
      int distance = typed.length() > 2 && lower.contains(typed) ? 1 : distance(typed, lower);
      if (distance < least) {
        least = distance;
        nearest = candidate;
      }
    }
    return nearest;
  }

  private static int distance(String a, String b) {
    int[] row = new int[b.length() + 1];
    for (int j = 0; j < row.length; j++) {
      row[j] = j;
    }
    for (int i = 1; i <= a.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j < row.length; j++) {
        int replaced = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, 1 + Math.min(row[j], row[j - 1]));
      }
    }
    return row[b.length()];
  }
}
