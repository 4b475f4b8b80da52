package org.overpack.benchmarks.inputs;

import com.fasterxml.jackson.core.JsonEncoding;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.overpack.api.Instance;
import org.overpack.api.Job;
import org.overpack.api.Machine;

/** Writes an instance as the JSON that the command line reads. */
public final class InstanceWriter {
  private final JsonGenerator json;

  private InstanceWriter(JsonGenerator json) {
    this.json = json;
  }

  /** Writes a generated instance, whose jobs have the default ids and no sizes left to draw. */
  public static void write(Instance instance, Path file) throws IOException {
    try (JsonGenerator json = new JsonFactory().createGenerator(file.toFile(), JsonEncoding.UTF8)) {
      json.enable(JsonGenerator.Feature.WRITE_BIGDECIMAL_AS_PLAIN);
      new InstanceWriter(json).instance(instance);
    }
  }

  /** Whether a job is one size and nothing more. */
  private static boolean isBare(Job job) {
    return job.count() == 1 && !Rules.on(job);
  }

  private void instance(Instance instance) throws IOException {
    json.writeStartObject();
    json.writeArrayFieldStart("jobs");
    for (Job job : instance.jobs()) {
      if (isBare(job)) {
        json.writeNumber(job.size());
      } else {
        job(job);
      }
    }
    json.writeEndArray();
    json.writeArrayFieldStart("machines");
    for (Machine machine : instance.machines()) {
      machine(machine);
    }
    json.writeEndArray();
    number("changeover", Optional.of(instance.changeover()).filter(time -> time.signum() > 0));
    if (instance.maxMoves().isPresent()) {
      json.writeNumberField("maxMoves", instance.maxMoves().getAsLong());
    }
    json.writeEndObject();
  }

  private void job(Job job) throws IOException {
    json.writeStartObject();
    json.writeNumberField("size", job.size());
    if (job.count() != 1) {
      json.writeNumberField("count", job.count());
    }
    names("only", job.only().orElse(List.of()));
    name("together", job.together());
    names("apart", job.apart());
    amounts("uses", job.uses());
    number("skipCost", job.skipCost());
    name("on", job.on());
    if (job.isPinned()) {
      json.writeBooleanField("pinned", true);
    }
    number("moveCost", Optional.of(job.moveCost()).filter(cost -> cost.signum() > 0));
    if (!job.scenarios().isEmpty()) {
      json.writeArrayFieldStart("scenarios");
      for (BigDecimal size : job.scenarios()) {
        json.writeNumber(size);
      }
      json.writeEndArray();
    }
    json.writeEndObject();
  }

  private void machine(Machine machine) throws IOException {
    json.writeStartObject();
    json.writeStringField("id", machine.id());
    json.writeNumberField("capacity", machine.capacity());
    json.writeNumberField("fixedCost", machine.fixedCost());
    number("overtimeRate", machine.overtimeRate());
    number("maxOvertime", machine.maxOvertime());
    if (machine.count().isPresent()) {
      json.writeNumberField("count", machine.count().getAsLong());
      json.writeBooleanField("optional", machine.isOptional());
    } else {
      json.writeStringField("count", "unlimited");
    }
    names("tags", machine.tags());
    amounts("limits", machine.limits());
    if (machine.maxJobs().isPresent()) {
      json.writeNumberField("maxJobs", machine.maxJobs().getAsLong());
    }
    number("maxRisk", machine.maxRisk());
    json.writeEndObject();
  }

  private void number(String field, Optional<BigDecimal> value) throws IOException {
    if (value.isPresent()) {
      json.writeNumberField(field, value.get());
    }
  }

  private void name(String field, Optional<String> value) throws IOException {
    if (value.isPresent()) {
      json.writeStringField(field, value.get());
    }
  }

  private void names(String field, List<String> values) throws IOException {
    if (!values.isEmpty()) {
      json.writeFieldName(field);
      json.writeArray(values.toArray(String[]::new), 0, values.size());
    }
  }

  private void amounts(String field, Map<String, BigDecimal> values) throws IOException {
    if (!values.isEmpty()) {
      json.writeObjectFieldStart(field);
      for (Map.Entry<String, BigDecimal> amount : new TreeMap<>(values).entrySet()) {
        json.writeNumberField(amount.getKey(), amount.getValue());
      }
      json.writeEndObject();
    }
  }
}
