package org.overpack.io.json;

import static org.overpack.io.json.JsonLine.decimal;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.Map;
import org.overpack.api.LoadedMachine;
import org.overpack.api.Placement;
import org.overpack.api.Result;
import org.overpack.api.SchemeReport;

/** Writes the result of a solve. */
public final class ResultJson {
  private ResultJson() {}

  /** Writes one line. */
  public static void write(Writer out, Result result) throws IOException {
    JsonLine.write(out, json -> fields(json, result));
  }

  private static void fields(JsonGenerator json, Result result) throws IOException {
    json.writeStringField("status", result.status().name());
    if (result.hasPlan()) {
      decimal(json, "cost", result.cost());
    }
    decimal(json, "lowerBound", result.lowerBound());
    decimal(json, "gap", result.gap().orElse(null));
    decimal(json, "epsilon", result.epsilon());
    json.writeStringField("method", result.method().name().toLowerCase(Locale.ROOT));
    json.writeStringField("backend", result.backend());
    json.writeNumberField("ilps", result.ilps());
    JsonLine.seconds(json, result.elapsed());
    if (result.stopReason().isPresent()) {
      json.writeStringField("stopReason", result.stopReason().get().name());
    }
    if (result.reason().isPresent()) {
      json.writeStringField("reason", result.reason().get());
    }
    JsonLine.warnings(json, result.warnings());
    if (result.scheme().isPresent()) {
      scheme(json, result.scheme().get());
    }
    json.writeArrayFieldStart("machines");
    if (result.hasPlan()) {
      for (LoadedMachine machine : result.plan().machines()) {
        machine(json, machine);
      }
    }
    json.writeEndArray();
  }

  private static void machine(JsonGenerator json, LoadedMachine machine) throws IOException {
    json.writeStartObject();
    json.writeStringField("id", machine.id());
    json.writeStringField("type", machine.type().id());
    decimal(json, "load", machine.load());
    decimal(json, "overtime", machine.overtime());
    decimal(json, "cost", machine.cost());
    json.writeArrayFieldStart("jobs");
    for (Placement placement : machine.jobs()) {
      json.writeStartObject();
      json.writeStringField("id", placement.job().id());
      json.writeNumberField("count", placement.count());
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private static void scheme(JsonGenerator json, SchemeReport scheme) throws IOException {
    json.writeObjectFieldStart("scheme");
    json.writeNumberField("groups", scheme.groups().size());
    json.writeNumberField("deletedMachines", scheme.deletedMachines());
    json.writeNumberField("states", scheme.states());
    json.writeNumberField("sizeClasses", scheme.sizeClasses());
    json.writeObjectFieldStart("budget");
    for (Map.Entry<String, Double> share : scheme.budget().entrySet()) {
      decimal(json, share.getKey(), BigDecimal.valueOf(share.getValue()));
    }
    json.writeEndObject();
    if (scheme.additiveTerm().isPresent()) {
      decimal(json, "additiveTerm", scheme.additiveTerm().get());
    }
    json.writeEndObject();
  }
}
