package org.overpack.io.json;

import static org.overpack.io.json.JsonLine.decimal;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.overpack.api.Instance;
import org.overpack.api.InvalidInputException;
import org.overpack.api.Job;
import org.overpack.api.Machine;
import org.overpack.api.Setup;
import org.overpack.io.text.Words;

/** Writes an instance as {@link InstanceJson} reads it. Fields at their default are left out. */
public final class InstanceWriter {
  private static final int DEFAULT_DRAWS = 200;

  private final JsonGenerator json;
  private final Instance instance;

  private InstanceWriter(JsonGenerator json, Instance instance) {
    this.json = json.setPrettyPrinter(new DefaultPrettyPrinter());
    this.instance = instance;
  }

  /** Writes the instance, or throws {@link InvalidInputException} if it has a rule in Java. */
  public static void write(Writer out, Instance instance) throws IOException {
    if (!instance.rules().isEmpty()) {
      throw new InvalidInputException(
          "the rule " + Words.quoted(instance.rules().get(0).name()),
          "is Java code, which JSON cannot hold");
    }
    JsonLine.write(out, json -> new InstanceWriter(json, instance).fields());
  }

  private void fields() throws IOException {
    json.writeArrayFieldStart("jobs");
    for (Job job : instance.jobs()) {
      copies(job);
    }
    json.writeEndArray();
    json.writeArrayFieldStart("machines");
    for (Machine machine : instance.machines()) {
      machine(machine);
    }
    json.writeEndArray();
    unless("changeover", instance.changeover(), BigDecimal.ZERO);
    whole("maxMoves", instance.maxMoves());
    map("setups", instance.setups(), this::setup);
    map("sharedLimits", instance.sharedLimits(), this::amounts);
  }

  /** JSON has no history and no seed, so sizes that depend on them are written as drawn. */
  private void copies(Job job) throws IOException {
    boolean defaultDraws = instance.seed() == 0 && instance.scenarios() == DEFAULT_DRAWS;
    if (job.history().isEmpty() && (job.sd().isEmpty() || defaultDraws)) {
      job(job, job.id(), job.count(), job.scenarios());
      return;
    }
    for (long copy = 0; copy < job.count(); copy++) {
      String id = job.count() == 1 ? job.id() : job.id() + "#" + copy;
      while (job.count() > 1 && instance.job(id).isPresent()) {
        id += "'";
      }
      job(job, id, 1, instance.sizes(job, copy));
    }
  }

  private void job(Job job, String id, long count, List<BigDecimal> scenarios) throws IOException {
    json.writeStartObject();
    json.writeStringField("id", id);
    decimal(json, "size", job.size());
    unless("count", BigDecimal.valueOf(count), BigDecimal.ONE);
    names("only", job.only().orElse(List.of()), job.only().isPresent());
    names("requires", job.requires(), false);
    text("together", job.together());
    names("apart", job.apart(), false);
    names("needs", job.needs(), false);
    amounts("uses", job.uses());
    amounts("sizes", job.sizes());
    amounts("costs", job.costs());
    optional("skipCost", job.skipCost());
    text("on", job.on());
    flag("pinned", job.isPinned());
    unless("moveCost", job.moveCost(), BigDecimal.ZERO);
    if (scenarios.isEmpty()) {
      optional("sd", job.sd());
    } else {
      json.writeArrayFieldStart("scenarios");
      for (BigDecimal size : scenarios) {
        json.writeNumber(Words.exact(size));
      }
      json.writeEndArray();
    }
    json.writeEndObject();
  }

  private void machine(Machine machine) throws IOException {
    json.writeStartObject();
    json.writeStringField("id", machine.id());
    decimal(json, "capacity", machine.capacity());
    BigDecimal rate = machine.overtimeRate().orElse(BigDecimal.ONE);
    unless("fixedCost", machine.fixedCost(), machine.capacity().multiply(rate));
    optional("overtimeRate", machine.overtimeRate());
    optional("maxOvertime", machine.maxOvertime());
    if (machine.count().isEmpty()) {
      json.writeStringField("count", "unlimited");
    } else {
      unless("count", BigDecimal.valueOf(machine.count().getAsLong()), BigDecimal.ONE);
      flag("optional", machine.isOptional());
    }
    names("tags", machine.tags(), false);
    unless("speed", machine.speed(), BigDecimal.ONE);
    whole("maxJobs", machine.maxJobs());
    optional("maxRisk", machine.maxRisk());
    amounts("limits", machine.limits());
    amounts("uses", machine.uses());
    json.writeEndObject();
  }

  private void setup(String name, Setup setup) throws IOException {
    json.writeObjectFieldStart(name);
    unless("size", setup.size(), BigDecimal.ZERO);
    unless("cost", setup.cost(), BigDecimal.ZERO);
    amounts("uses", setup.uses());
    json.writeEndObject();
  }

  private interface FieldWriter<T> {
    void write(String key, T value) throws IOException;
  }

  private <T> void map(String key, Map<String, T> values, FieldWriter<T> field) throws IOException {
    if (!values.isEmpty()) {
      json.writeObjectFieldStart(key);
      for (Map.Entry<String, T> entry : values.entrySet()) {
        field.write(entry.getKey(), entry.getValue());
      }
      json.writeEndObject();
    }
  }

  private void amounts(String key, Map<String, BigDecimal> amounts) throws IOException {
    map(key, amounts, (name, amount) -> decimal(json, name, amount));
  }

  private void names(String key, List<String> names, boolean evenIfEmpty) throws IOException {
    if (evenIfEmpty || !names.isEmpty()) {
      json.writeFieldName(key);
      json.writeArray(names.toArray(String[]::new), 0, names.size());
    }
  }

  private void unless(String key, BigDecimal value, BigDecimal byDefault) throws IOException {
    optional(key, Optional.of(value).filter(given -> given.compareTo(byDefault) != 0));
  }

  private void optional(String key, Optional<BigDecimal> value) throws IOException {
    if (value.isPresent()) {
      decimal(json, key, value.get());
    }
  }

  private void whole(String key, OptionalLong value) throws IOException {
    optional(key, value.stream().mapToObj(BigDecimal::valueOf).findAny());
  }

  private void text(String key, Optional<String> value) throws IOException {
    if (value.isPresent()) {
      json.writeStringField(key, value.get());
    }
  }

  private void flag(String key, boolean value) throws IOException {
    if (value) {
      json.writeBooleanField(key, true);
    }
  }
}
