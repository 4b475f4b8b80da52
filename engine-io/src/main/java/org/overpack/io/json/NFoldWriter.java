package org.overpack.io.json;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import org.overpack.api.NFoldResult;
import org.overpack.spi.Brick;
import org.overpack.spi.NFoldProgram;
import org.overpack.spi.SparseColumn;

/** Writes n-fold programs and their answers. */
public final class NFoldWriter {
  private NFoldWriter() {}

  /** Writes a program as {@link NFoldReader} reads it. */
  public static void write(Writer out, NFoldProgram program) throws IOException {
    JsonLine.write(
        out,
        json -> {
          vector(json, "rhs", program.globalRows(), program::rhs);
          json.writeArrayFieldStart("bricks");
          for (Brick brick : program.bricks()) {
            json.writeStartObject();
            matrix(json, "global", program.globalRows(), brick.width(), brick::global);
            matrix(json, "local", brick.localRows(), brick.width(), brick::local);
            vector(json, "localRhs", brick.localRows(), brick::localRhs);
            vector(json, "lower", brick.width(), brick::lower);
            vector(json, "upper", brick.width(), brick::upper);
            vector(json, "cost", brick.width(), brick::cost);
            json.writeEndObject();
          }
          json.writeEndArray();
        });
  }

  /** Writes an answer on one line. */
  public static void write(Writer out, NFoldResult result) throws IOException {
    JsonLine.write(
        out,
        json -> {
          json.writeStringField("status", result.status().name());
          if (result.objective().isPresent()) {
            json.writeNumberField("objective", result.objective().get());
          }
          JsonLine.decimal(json, "bound", result.bound().map(BigDecimal::new).orElse(null));
          long[][] point = result.point().orElse(null);
          if (point != null) {
            json.writeArrayFieldStart("x");
            for (long[] values : point) {
              json.writeArray(values, 0, values.length);
            }
            json.writeEndArray();
          }
          json.writeStringField("backend", result.backend());
          JsonLine.seconds(json, result.elapsed());
          if (!result.statistics().isEmpty()) {
            json.writeObjectFieldStart("statistics");
            for (Map.Entry<String, Long> count : result.statistics().entrySet()) {
              json.writeNumberField(count.getKey(), count.getValue());
            }
            json.writeEndObject();
          }
          JsonLine.warnings(json, result.warnings());
        });
  }

  private static void vector(JsonGenerator json, String key, int length, IntToLongFunction value)
      throws IOException {
    json.writeArrayFieldStart(key);
    for (int k = 0; k < length; k++) {
      json.writeNumber(value.applyAsLong(k));
    }
    json.writeEndArray();
  }

  private static void matrix(
      JsonGenerator json, String key, int rows, int width, IntFunction<SparseColumn> columns)
      throws IOException {
    int[] written = new int[width];
    json.writeArrayFieldStart(key);
    for (int row = 0; row < rows; row++) {
      json.writeStartArray();
      for (int j = 0; j < width; j++) {
        SparseColumn column = columns.apply(j);
        boolean present = written[j] < column.size() && column.row(written[j]) == row;
        json.writeNumber(present ? column.value(written[j]++) : 0);
      }
      json.writeEndArray();
    }
    json.writeEndArray();
  }
}
