package org.overpack.benchmarks.inputs;

import com.fasterxml.jackson.core.JsonEncoding;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.nio.file.Path;
import org.overpack.api.Instance;
import org.overpack.api.Job;
import org.overpack.api.Machine;

/** Writes an instance as the JSON that the command line reads. */
public final class InstanceWriter {
  private InstanceWriter() {}

  /** Writes a generated instance, whose ids are the defaults and whose jobs each count once. */
  public static void write(Instance instance, Path file) throws IOException {
    try (JsonGenerator json = new JsonFactory().createGenerator(file.toFile(), JsonEncoding.UTF8)) {
      json.writeStartObject();
      json.writeArrayFieldStart("jobs");
      for (Job job : instance.jobs()) {
        json.writeNumber(job.size());
      }
      json.writeEndArray();
      json.writeArrayFieldStart("machines");
      for (Machine machine : instance.machines()) {
        json.writeStartObject();
        json.writeNumberField("capacity", machine.capacity());
        json.writeNumberField("fixedCost", machine.fixedCost());
        if (machine.overtimeRate().isPresent()) {
          json.writeNumberField("overtimeRate", machine.overtimeRate().get());
        }
        if (machine.maxOvertime().isPresent()) {
          json.writeNumberField("maxOvertime", machine.maxOvertime().get());
        }
        if (machine.count().isPresent()) {
          json.writeNumberField("count", machine.count().getAsLong());
          json.writeBooleanField("optional", machine.isOptional());
        } else {
          json.writeStringField("count", "unlimited");
        }
        json.writeEndObject();
      }
      json.writeEndArray();
      json.writeEndObject();
    }
  }
}
