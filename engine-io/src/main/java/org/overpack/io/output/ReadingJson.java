package org.overpack.io.output;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import org.overpack.io.input.Interpretation;

/** Writes the field "reading" of a result, which says how its tables were read. */
final class ReadingJson {
  private ReadingJson() {}

  static void write(JsonGenerator json, Interpretation read) throws IOException {
    if (read.tables().isEmpty()) {
      return;
    }
    json.writeObjectFieldStart("reading");
    json.writeBooleanField("stock", read.stock());
    json.writeArrayFieldStart("tables");
    for (Interpretation.TableColumns table : read.tables()) {
      json.writeStartObject();
      json.writeStringField("file", table.file());
      json.writeStringField("holds", table.holds());
      json.writeArrayFieldStart("columns");
      for (Interpretation.ColumnRole column : table.columns()) {
        json.writeStartObject();
        json.writeStringField("heading", column.heading());
        json.writeStringField("role", column.role());
        json.writeStringField("unit", column.unit());
        json.writeEndObject();
      }
      json.writeEndArray();
      ResultJson.strings(json, "ignored", table.ignored());
      json.writeEndObject();
    }
    json.writeEndArray();
    ResultJson.strings(json, "notes", read.notes());
    json.writeArrayFieldStart("doubts");
    for (Interpretation.Doubt doubt : read.doubts()) {
      json.writeStartObject();
      json.writeStringField("message", doubt.message());
      json.writeStringField("flag", doubt.flag().toString());
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
  }
}
