package org.overpack.io.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.io.CharacterEscapes;
import com.fasterxml.jackson.core.io.SerializedString;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.overpack.io.text.Words;

/** Writes one versioned object on one line. */
public final class JsonLine {
  private static final JsonFactory FACTORY =
      new JsonFactoryBuilder()
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .characterEscapes(new ControlEscapes())
          .build();

  /** Writes the object's fields. */
  public interface Fields {
    void write(JsonGenerator json) throws IOException;
  }

  private JsonLine() {}

  /** The line that stands for an input that gave no result. */
  public static void error(Writer out, String message) throws IOException {
    write(out, json -> json.writeStringField("error", message));
  }

  public static void write(Writer out, Fields fields) throws IOException {
    try (JsonGenerator json = FACTORY.createGenerator(out)) {
      json.writeStartObject();
      json.writeNumberField("formatVersion", JsonCursor.FORMAT_VERSION);
      fields.write(json);
      json.writeEndObject();
      json.writeRaw('\n');
    }
  }

  public static void decimal(JsonGenerator json, String key, @Nullable BigDecimal value)
      throws IOException {
    json.writeFieldName(key);
    if (value == null) {
      json.writeNull();
    } else {
      json.writeNumber(Words.exact(value));
    }
  }

  public static void seconds(JsonGenerator json, Duration time) throws IOException {
    decimal(json, "seconds", BigDecimal.valueOf(time.toNanos() / 1000, 6));
  }

  public static void warnings(JsonGenerator json, List<String> warnings) throws IOException {
    if (!warnings.isEmpty()) {
      json.writeFieldName("warnings");
      json.writeArray(warnings.toArray(String[]::new), 0, warnings.size());
    }
  }

  /** Also escapes the controls that JSON allows raw, and surrogates, which may be unpaired. */
  private static final class ControlEscapes extends CharacterEscapes {
    private static final long serialVersionUID = 1L;
    private final int[] ascii = standardAsciiEscapesForJSON();

    ControlEscapes() {
      ascii[0x7f] = ESCAPE_STANDARD;
    }

    @Override
    public int[] getEscapeCodesForAscii() {
      return ascii;
    }

    @Override
    public @Nullable SerializableString getEscapeSequence(int c) {
      return Words.isControl(c) || Character.isSurrogate((char) c)
          ? new SerializedString(Words.escape(c))
          : null;
    }
  }
}
