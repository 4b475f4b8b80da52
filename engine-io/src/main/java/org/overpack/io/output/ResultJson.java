package org.overpack.io.output;

import static org.overpack.io.json.JsonLine.decimal;
import static org.overpack.io.text.Notation.PLAIN;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.overpack.api.Holdout;
import org.overpack.api.Instance;
import org.overpack.api.LoadedMachine;
import org.overpack.api.Placement;
import org.overpack.api.Plan;
import org.overpack.api.Result;
import org.overpack.api.SchemeReport;
import org.overpack.api.Setup;
import org.overpack.io.input.Interpretation;
import org.overpack.io.json.JsonLine;
import org.overpack.io.plan.Baseline;
import org.overpack.io.plan.InputProblem;
import org.overpack.io.plan.LeftOut;
import org.overpack.io.plan.Move;
import org.overpack.io.plan.SolvedProblem;
import org.overpack.io.plan.Subtotal;

/** Writes the result of a solve. */
public final class ResultJson {
  private ResultJson() {}

  /** Writes one line. */
  public static void write(Writer out, SolvedProblem answer) throws IOException {
    JsonLine.write(out, json -> fields(json, answer));
  }

  private static void fields(JsonGenerator json, SolvedProblem answer) throws IOException {
    Result result = answer.result();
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
    if (!result.provedBy().isEmpty()) {
      json.writeStringField("provedBy", result.provedBy());
    }
    json.writeBooleanField("restsOnBackend", result.restsOnBackend());
    JsonLine.seconds(json, result.elapsed());
    if (result.stopReason().isPresent()) {
      json.writeStringField("stopReason", result.stopReason().get().name());
    }
    if (result.reason().isPresent()) {
      json.writeStringField("reason", result.reason().get());
    }
    Interpretation read = answer.problem().reading().interpretation(result);
    JsonLine.warnings(
        json, Stream.concat(read.warnings().stream(), answer.warnings().stream()).toList());
    ReadingJson.write(json, read);
    if (result.scheme().isPresent()) {
      scheme(json, result.scheme().get());
    }
    if (answer.before() != null) {
      current(json, answer.before());
    }
    if (result.hasPlan()) {
      plan(json, answer, result.plan());
    } else {
      json.writeArrayFieldStart("machines");
      json.writeEndArray();
    }
  }

  private static void current(JsonGenerator json, Baseline before) throws IOException {
    if (before.cost() != null) {
      decimal(json, "currentCost", before.cost());
    }
    if (!before.faults().isEmpty()) {
      strings(json, "currentFaults", before.faults());
    }
  }

  private static void plan(JsonGenerator json, SolvedProblem answer, Plan plan) throws IOException {
    InputProblem problem = answer.problem();
    if (answer.before() != null) {
      moves(json, problem, plan);
    }
    Holdout fresh = plan.holdout().orElse(null);
    if (fresh != null) {
      json.writeObjectFieldStart("holdout");
      decimal(json, "cost", fresh.cost());
      decimal(json, "standardError", fresh.standardError());
      json.writeNumberField("draws", fresh.draws());
      json.writeNumberField("scenarios", problem.instance().scenarios());
      json.writeNumberField("seed", problem.instance().seed());
      json.writeEndObject();
    }
    Plan byMeans = answer.result().planByMeans().orElse(null);
    if (byMeans != null) {
      decimal(json, "costByMeans", byMeans.cost());
    }
    if (problem.reading().sections() != null) {
      sections(json, answer);
    }
    if (problem.instance().jobs().stream().anyMatch(job -> job.skipCost().isPresent())) {
      decimal(json, "skipCost", plan.skipCost());
      jobs(json, "skipped", problem.numberedSkips(plan));
      leftOut(json, answer);
    }
    furtherCosts(json, problem.instance(), plan);
    json.writeArrayFieldStart("machines");
    for (LoadedMachine machine : plan.machines()) {
      machine(json, problem, machine, fresh);
    }
    json.writeEndArray();
  }

  /** The reason for each skipped job, and those of them that were booked. */
  private static void leftOut(JsonGenerator json, SolvedProblem answer) throws IOException {
    Map<String, String> reasons = new LinkedHashMap<>();
    answer.leftOut().forEach(e -> reasons.putIfAbsent(e.job().id(), e.reason().text(PLAIN)));
    json.writeObjectFieldStart("skipReasons");
    for (Map.Entry<String, String> reason : reasons.entrySet()) {
      json.writeStringField(reason.getKey(), reason.getValue());
    }
    json.writeEndObject();
    if (answer.before() != null) {
      json.writeArrayFieldStart("cancelled");
      for (LeftOut entry : answer.leftOut().stream().filter(LeftOut::isCancelled).toList()) {
        json.writeStartObject();
        json.writeStringField("id", entry.job().id());
        json.writeNumberField("count", entry.count());
        json.writeStringField("from", entry.bookedOn());
        json.writeEndObject();
      }
      json.writeEndArray();
    }
  }

  private static void furtherCosts(JsonGenerator json, Instance instance, Plan plan)
      throws IOException {
    if (instance.jobs().stream().anyMatch(job -> !job.costs().isEmpty())) {
      decimal(json, "assignmentCost", plan.assignmentCost());
    }
    if (!instance.setups().isEmpty()) {
      decimal(json, "setupCost", plan.setupCost());
    }
    if (!instance.rules().isEmpty()) {
      decimal(json, "ruleCost", plan.ruleCost());
    }
    if (!instance.sharedLimits().isEmpty()) {
      json.writeObjectFieldStart("sharedUse");
      for (Map.Entry<String, Map<String, BigDecimal>> group : plan.sharedUse().entrySet()) {
        amounts(json, group.getKey(), group.getValue());
      }
      json.writeEndObject();
    }
  }

  private static void amounts(JsonGenerator json, String key, Map<String, BigDecimal> amounts)
      throws IOException {
    json.writeObjectFieldStart(key);
    for (Map.Entry<String, BigDecimal> amount : amounts.entrySet()) {
      decimal(json, amount.getKey(), amount.getValue());
    }
    json.writeEndObject();
  }

  private static void moves(JsonGenerator json, InputProblem problem, Plan plan)
      throws IOException {
    json.writeNumberField("moves", plan.moves());
    decimal(json, "moveCost", plan.moveCost());
    json.writeArrayFieldStart("moved");
    for (Move move : Move.in(problem, plan)) {
      json.writeStartObject();
      json.writeStringField("id", move.job().id());
      json.writeNumberField("count", move.count());
      json.writeStringField("from", move.from());
      json.writeStringField("to", move.to());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static void sections(JsonGenerator json, SolvedProblem answer) throws IOException {
    json.writeArrayFieldStart("sections");
    for (Subtotal section : answer.subtotals()) {
      json.writeStartObject();
      json.writeStringField("id", section.label());
      decimal(json, "cost", section.cost());
      if (section.before() != null) {
        decimal(json, "currentCost", section.before());
      }
      if (answer.before() != null) {
        json.writeNumberField("moves", section.moves());
      }
      strings(json, "machines", section.machines().stream().map(LoadedMachine::id).toList());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static void machine(
      JsonGenerator json, InputProblem problem, LoadedMachine machine, @Nullable Holdout fresh)
      throws IOException {
    json.writeStartObject();
    json.writeStringField("id", machine.id());
    json.writeStringField("type", machine.type().id());
    decimal(json, "load", machine.load());
    decimal(json, "overtime", machine.overtime());
    decimal(json, "cost", machine.cost());
    if (machine.risk().isPresent()) {
      decimal(json, "risk", machine.risk().get());
    }
    if (fresh != null) {
      decimal(json, "holdoutRisk", fresh.risk(machine));
    }
    if (!machine.uses().isEmpty()) {
      amounts(json, "uses", machine.uses());
    }
    if (!machine.setups().isEmpty()) {
      strings(json, "setups", machine.setups().stream().map(Setup::name).toList());
    }
    jobs(json, "jobs", problem.numbered(machine.jobs()));
    json.writeEndObject();
  }

  private static void jobs(JsonGenerator json, String key, List<Placement> jobs)
      throws IOException {
    json.writeArrayFieldStart(key);
    for (Placement placement : jobs) {
      json.writeStartObject();
      json.writeStringField("id", placement.job().id());
      json.writeNumberField("count", placement.count());
      if (placement.copy().isPresent()) {
        json.writeNumberField("copy", placement.copy().getAsLong());
      }
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  static void strings(JsonGenerator json, String key, List<String> texts) throws IOException {
    json.writeFieldName(key);
    json.writeArray(texts.toArray(String[]::new), 0, texts.size());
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
    json.writeArrayFieldStart("ilps");
    for (SchemeReport.Ilp ilp : scheme.ilps()) {
      json.writeStartObject();
      json.writeNumberField("group", ilp.group() + 1);
      json.writeNumberField("rows", ilp.rows());
      json.writeNumberField("bricks", ilp.bricks());
      json.writeNumberField("variables", ilp.variables());
      json.writeEndObject();
    }
    json.writeEndArray();
    if (scheme.additiveTerm().isPresent()) {
      decimal(json, "additiveTerm", scheme.additiveTerm().get());
    }
    json.writeEndObject();
  }
}
