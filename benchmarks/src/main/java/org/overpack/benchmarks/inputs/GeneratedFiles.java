package org.overpack.benchmarks.inputs;

import com.fasterxml.jackson.core.JsonEncoding;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.nio.file.Path;
import org.overpack.api.Instance;
import org.overpack.api.Job;
import org.overpack.api.Machine;
import org.overpack.io.ModelFiles;

/** Saves generated instances as the JSON that the command line reads. */
public final class GeneratedFiles {
  private GeneratedFiles() {}

  /** Jobs without rules are written as bare sizes, since the families have millions of them. */
  public static void write(Instance instance, Path file) throws IOException {
    if (RulePresence.in(instance) || instance.jobs().stream().anyMatch(job -> job.count() != 1)) {
      ModelFiles.writeInstance(instance, file);
      return;
    }
    try (JsonGenerator json = new JsonFactory().createGenerator(file.toFile(), JsonEncoding.UTF8)) {
      json.enable(JsonGenerator.Feature.WRITE_BIGDECIMAL_AS_PLAIN);
      json.writeStartObject();
      json.writeArrayFieldStart("jobs");
      for (Job job : instance.jobs()) {
        json.writeNumber(job.size());
      }
      json.writeEndArray();
      json.writeArrayFieldStart("machines");
      for (Machine machine : instance.machines()) {
        writePlain(json, machine);
      }
      json.writeEndArray();
      json.writeEndObject();
    }
  }

  private static void writePlain(JsonGenerator json, Machine machine) throws IOException {
    json.writeStartObject();
    json.writeStringField("id", machine.id());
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
}
