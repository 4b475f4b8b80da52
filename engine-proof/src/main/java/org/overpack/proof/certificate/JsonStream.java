package org.overpack.proof.certificate;

import java.io.IOException;
import java.io.Reader;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.overpack.api.InvalidInputException;

/** Reads JSON one part at a time, and refuses a part that is too long or too deep. */
final class JsonStream {
  static final Pattern NUMBER = Pattern.compile("-?\\d{1,999}(\\.\\d{1,999})?([eE][-+]?\\d{1,3})?");
  private static final int MAX_DEPTH = 4;

  private final Reader in;
  private final long longestPart;
  private final char[] buffer = new char[1 << 16];
  private int position;
  private int end;
  private long line = 1;
  private long partLength;

  JsonStream(Reader in, long longestPart) throws IOException {
    this.in = in;
    this.longestPart = longestPart;
    accept('\uFEFF');
  }

  /** Begins a part with a new allowance of characters. */
  void beginPart() {
    partLength = 0;
  }

  /** Reads a map, a list, a string, a boolean or a {@link BigDecimal}. */
  Object value(int depth) throws IOException {
    if (depth > MAX_DEPTH) {
      throw fault("is nested too deeply");
    } else if (accept('{')) {
      Map<String, Object> fields = new HashMap<>();
      for (boolean more = !accept('}'); more; more = continues('}')) {
        addField(fields, key(), depth);
      }
      return fields;
    } else if (accept('[')) {
      List<Object> values = new ArrayList<>();
      for (boolean more = !accept(']'); more; more = continues(']')) {
        values.add(value(depth + 1));
      }
      return values;
    }
    return accept('"') ? restOfString() : word();
  }

  /** Reads the value of a key that has just been read. */
  void addField(Map<String, Object> fields, String key, int depth) throws IOException {
    if (fields.put(key, value(depth + 1)) != null) {
      throw fault("repeats the key " + quoted(key));
    }
  }

  String key() throws IOException {
    expect('"');
    String key = restOfString();
    expect(':');
    return key;
  }

  /** Passes a comma and returns true, or else passes the closing bracket. */
  boolean continues(char closing) throws IOException {
    boolean more = accept(',');
    if (!more) {
      expect(closing);
    }
    return more;
  }

  void expect(char wanted) throws IOException {
    if (!accept(wanted)) {
      throw fault("needs " + wanted + " where it has " + quoted(String.valueOf(next())));
    }
  }

  /** Passes white space, and then this character if it comes next. */
  boolean accept(char wanted) throws IOException {
    boolean found = !isAtEnd() && peek() == wanted;
    position += found ? 1 : 0;
    return found;
  }

  boolean isAtEnd() throws IOException {
    while (" \t\r\n".indexOf(peek()) >= 0) {
      line += next() == '\n' ? 1 : 0;
    }
    return peek() < 0;
  }

  private Object word() throws IOException {
    StringBuilder text = new StringBuilder().append(next());
    while (Character.isLetterOrDigit(peek()) || "+-.".indexOf(peek()) >= 0) {
      text.append(next());
    }
    String word = text.toString();
    if (NUMBER.matcher(word).matches()) {
      return new BigDecimal(word);
    } else if (word.equals("true") || word.equals("false")) {
      return word.equals("true");
    }
    throw fault("needs a value where it has " + quoted(word));
  }

  private String restOfString() throws IOException {
    StringBuilder text = new StringBuilder();
    for (char c = next(); c != '"'; c = next()) {
      text.append(c == '\\' ? escaped() : c);
    }
    return text.toString();
  }

  private char escaped() throws IOException {
    char letter = next();
    int known = "\"\\/bfnrt".indexOf(letter);
    if (known >= 0) {
      return "\"\\/\b\f\n\r\t".charAt(known);
    }
    String digits = letter == 'u' ? new String(new char[] {next(), next(), next(), next()}) : "";
    if (!digits.matches("\\p{XDigit}{4}")) {
      throw fault("has a string with an invalid escape");
    }
    return (char) Integer.parseInt(digits, 16);
  }

  private char next() throws IOException {
    if (peek() < 0) {
      throw fault("ends too early");
    } else if (++partLength > longestPart) {
      throw fault("is too large: its header or a node passes " + longestPart + " characters");
    }
    return buffer[position++];
  }

  private int peek() throws IOException {
    if (position == end) {
      position = 0;
      end = Math.max(0, in.read(buffer));
    }
    return position < end ? buffer[position] : -1;
  }

  static String quoted(String text) {
    return '"' + (text.length() > 80 ? text.substring(0, 80) + "..." : text) + '"';
  }

  InvalidInputException fault(String problem) {
    return new InvalidInputException("the certificate", "line " + line + " " + problem);
  }
}
