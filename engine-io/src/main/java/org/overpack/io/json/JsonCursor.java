package org.overpack.io.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import java.io.IOException;
import java.io.Reader;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.overpack.api.InvalidInputException;
import org.overpack.io.input.Source;
import org.overpack.io.text.Words;
import org.overpack.spelling.Spelling;

/** Walks one JSON document. It stands on a value, and each fault names that value and its place. */
final class JsonCursor {
  static final int FORMAT_VERSION = 1;

  private static final JsonFactory FACTORY =
      new JsonFactoryBuilder()
          .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
          .streamReadConstraints(
              StreamReadConstraints.builder().maxNestingDepth(64).maxStringLength(1 << 20).build())
          .build();

  private final Source source;
  private final JsonParser parser;

  /** Reads the document's one value. */
  interface Reading {
    void read(JsonCursor json) throws IOException;
  }

  private JsonCursor(Source source, JsonParser parser) {
    this.source = source;
    this.parser = parser;
  }

  static void read(Source source, Reading reading) {
    peek(
        source,
        json -> {
          reading.read(json);
          if (json.nextDocument()) {
            throw source.fault(
                json.line(), "more follows the end of the document: " + json.shown());
          }
        });
  }

  /** Reads as much of the file as {@code reading} wants. */
  static void peek(Source source, Reading reading) {
    try (Reader text = source.text();
        JsonParser parser = FACTORY.createParser(text)) {
      new JsonCursor(source, parser).readDocument(reading);
    } catch (IOException e) {
      throw source.unreadable(e);
    }
  }

  private void readDocument(Reading reading) throws IOException {
    try {
      if (parser.nextToken() == null) {
        throw source.fault("is empty");
      }
      reading.read(this);
    } catch (JsonProcessingException e) {
      JsonLocation at = e.getLocation() == null ? parser.currentLocation() : e.getLocation();
      throw source.fault(
          "line " + at.getLineNr() + ", column " + at.getColumnNr(),
          "not valid JSON: " + withoutParserAdvice(e.getOriginalMessage()));
    }
  }

  private static String withoutParserAdvice(String message) {
    return message
        .replaceAll(" \\((start marker|for \\w+ starting) at \\[Source.*", "")
        .replaceAll(": enable `.*|, from `[^`]*`| \\(not recognized as one since.*", "");
  }

  boolean is(JsonToken token) {
    return parser.currentToken() == token;
  }

  boolean isNumber() {
    return parser.currentToken().isNumeric();
  }

  /** Enters an object that may hold each of {@code known} once. */
  Keys object(List<String> known) throws IOException {
    require(is(JsonToken.START_OBJECT), "an object");
    return new Keys(known);
  }

  /** Moves to the value of the object's next key and returns the key, or null at its end. */
  @Nullable String nextKey() throws IOException {
    String key = parser.nextFieldName();
    if (key != null) {
      parser.nextToken();
    }
    return key;
  }

  void array() throws IOException {
    require(is(JsonToken.START_ARRAY), "an array");
  }

  /** Moves to the array's next element, if there is one. */
  boolean nextElement() throws IOException {
    return parser.nextToken() != JsonToken.END_ARRAY;
  }

  /** Moves from the end of the document to a value that follows it, if there is one. */
  boolean nextDocument() throws IOException {
    return parser.nextToken() != null;
  }

  /** Moves to the end of the value. */
  void skip() throws IOException {
    parser.skipChildren();
  }

  /** A string, a number or a boolean, as text. */
  String scalar() throws IOException {
    return parser.getText();
  }

  BigDecimal decimal() throws IOException {
    require(isNumber(), "a number");
    try {
      return is(JsonToken.VALUE_NUMBER_INT) && parser.getTextLength() < 18
          ? BigDecimal.valueOf(parser.getLongValue())
          : parser.getDecimalValue();
    } catch (NumberFormatException | JsonProcessingException e) {
      throw mismatch("a number of ordinary size");
    }
  }

  long whole() throws IOException {
    require(isNumber(), "a whole number");
    try {
      return decimal().longValueExact();
    } catch (ArithmeticException e) {
      throw mismatch("a whole number that fits in 64 bits");
    }
  }

  boolean bool() throws IOException {
    require(parser.currentToken().isBoolean(), "true or false");
    return parser.getBooleanValue();
  }

  /** A string, or a whole number that serves as a name. */
  String text() throws IOException {
    require(is(JsonToken.VALUE_STRING) || is(JsonToken.VALUE_NUMBER_INT), "text in quotes");
    return parser.getText();
  }

  void formatVersion() throws IOException {
    require(whole() == FORMAT_VERSION, FORMAT_VERSION + ", the newest that this release reads");
  }

  void require(boolean met, String expected) throws IOException {
    if (!met) {
      throw mismatch(expected);
    }
  }

  private InvalidInputException mismatch(String expected) throws IOException {
    return fault("must be " + expected + ", but is " + shown());
  }

  /** A fault of the value that the cursor stands on, or has just left. */
  InvalidInputException fault(String problem) {
    JsonStreamContext context = parser.getParsingContext();
    String path = path(parser.currentToken().isStructStart() ? context.getParent() : context);
    return source.fault(line(), (path.isEmpty() ? "the document" : path) + ": " + problem);
  }

  /** The API's own message, with the file and the line. */
  InvalidInputException located(InvalidInputException fault) {
    return source.fault(line(), fault.place() + ": " + fault.problem());
  }

  private String line() {
    return "line " + parser.currentTokenLocation().getLineNr();
  }

  private String shown() throws IOException {
    if (parser.currentToken().isStructStart()) {
      return is(JsonToken.START_ARRAY) ? "an array" : "an object";
    }
    return is(JsonToken.VALUE_STRING) ? Words.quoted(parser.getText()) : parser.getText();
  }

  private static String path(JsonStreamContext context) {
    if (context.inRoot()) {
      return "";
    }
    String parent = path(context.getParent());
    if (context.inArray()) {
      return parent + "[" + context.getCurrentIndex() + "]";
    }
    return (parent.isEmpty() ? "" : parent + ".") + context.getCurrentName();
  }

  /** The keys of one object. */
  final class Keys {
    private final List<String> known;
    private int seen;

    private Keys(List<String> known) {
      this.known = known;
    }

    /** Moves to the next value and returns its key, or null at the end. Refuses unknown keys. */
    @Nullable String next() throws IOException {
      String key = nextKey();
      if (key != null && !accept(key)) {
        throw fault(
            "unknown key "
                + Words.quoted(key)
                + "; did you mean \""
                + Spelling.nearest(key, known)
                + "\"? The keys here are "
                + String.join(", ", known));
      }
      return key;
    }

    /** As {@link #next()}, but passes over unknown keys and nulls. */
    @Nullable String nextKnown() throws IOException {
      String key = nextKey();
      while (key != null && (is(JsonToken.VALUE_NULL) || !accept(key))) {
        parser.skipChildren();
        key = nextKey();
      }
      return key;
    }

    /** The value of a key that the object, now at its end, had to have. */
    <T> T required(String key, @Nullable T value) {
      if (value == null) {
        throw missing(key);
      }
      return value;
    }

    /** Checks that the object, now at its end, had this key. */
    void require(String key) {
      if ((seen & 1 << known.indexOf(key)) == 0) {
        throw missing(key);
      }
    }

    private InvalidInputException missing(String key) {
      return fault("the key \"" + key + "\" is missing");
    }

    private boolean accept(String key) {
      int index = known.indexOf(key);
      if (index < 0) {
        return false;
      }
      if ((seen & 1 << index) != 0) {
        throw fault("the key \"" + key + "\" is repeated");
      }
      seen |= 1 << index;
      return true;
    }
  }
}
