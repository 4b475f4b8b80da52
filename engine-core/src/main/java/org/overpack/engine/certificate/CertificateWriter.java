package org.overpack.engine.certificate;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.overpack.engine.certificate.JsonText.list;
import static org.overpack.engine.certificate.JsonText.rational;
import static org.overpack.engine.certificate.JsonText.string;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.overpack.api.Machine;
import org.overpack.api.Placement;
import org.overpack.engine.reduce.Fractions;
import org.overpack.engine.reduce.Grid;
import org.overpack.engine.reduce.Item;
import org.overpack.engine.reduce.MachineGroups;
import org.overpack.engine.reduce.Totals;
import org.overpack.engine.rules.Limit;
import org.overpack.engine.rules.LimitRule;
import org.overpack.engine.run.Run;
import org.overpack.engine.tree.ProofLog;

/** Writes the certificate of a run. Its header names the grid's classes, kinds and units. */
public final class CertificateWriter {
  private final Writer out;
  private final Totals totals;

  private CertificateWriter(Writer out, Totals totals) {
    this.out = out;
    this.totals = totals;
  }

  /**
   * Writes the proof of a certified run's bound, or of its having no plan, and flushes the stream.
   *
   * @throws UncheckedIOException if the stream throws
   */
  public static void write(OutputStream stream, Totals totals, Run run) {
    Writer out = new BufferedWriter(new OutputStreamWriter(stream, UTF_8));
    try {
      new CertificateWriter(out, totals).write(run);
      out.flush();
    } catch (IOException failure) {
      throw new UncheckedIOException("the certificate could not be written", failure);
    }
  }

  private void write(Run run) throws IOException {
    boolean infeasible = run.infeasibility().isPresent();
    out.write("{\"formatVersion\":1,");
    out.write(infeasible ? "\"infeasible\":true" : "\"bound\":" + rational(run.bound()));
    Grid grid = run.grounds().grid();
    if (!infeasible && run.bound().compareTo(Fractions.of(totals.baseCost())) <= 0) {
      // Every plan pays for the machines that are always open, which takes no job to show.
      field("kinds", list(otherKinds(Set.of())));
      field("tree", "[{\"rule\":\"prices\"}]}\n");
    } else if (grid != null && run.grounds().evidence() instanceof ProofLog log) {
      long target = infeasible ? 1 : Fractions.round(grid.units(run.bound()), RoundingMode.CEILING);
      int kinds = header(grid, infeasible);
      field("tree", "[");
      new NodeWriter(out, grid, kinds, target, infeasible)
          .write(ProofPruning.leastFor(log.proof(), target));
      out.write("]}\n");
    } else {
      throw new IllegalStateException(run.grounds().evidence().step() + " left no proof");
    }
  }

  /** Writes the rest of the header, and returns the number of kinds in it. */
  private int header(Grid grid, boolean infeasible) throws IOException {
    if (!infeasible) {
      field("costUnit", rational(grid.cost(1).subtract(grid.cost(0))));
    }
    field("workUnit", rational(Fractions.of(grid.size(1))));
    field(
        "limits",
        list(
            Stream.of(grid.resourceUnits(), grid.rareResourceUnits())
                .flatMap(units -> units.entrySet().stream())
                .map(CertificateWriter::measure)));
    field("budgets", list(grid.budgetUnits().entrySet().stream().map(CertificateWriter::measure)));
    field("classes", "[");
    for (int k = 0; k < grid.problem().classes(); k++) {
      out.write((k == 0 ? "" : ",") + list(grid.members(k).stream().map(CertificateWriter::name)));
    }
    out.write("]");
    List<String> kinds = new ArrayList<>();
    Set<Machine> named = new HashSet<>();
    for (int t = 0; t < grid.problem().kindCount(); t++) {
      List<MachineGroups.Slot> slots = grid.machines(t).slots();
      kinds.add(list(slots.stream().map(CertificateWriter::name)));
      slots.stream().filter(slot -> slot.number() == 0).forEach(slot -> named.add(slot.type()));
    }
    otherKinds(named).forEach(kinds::add);
    field("kinds", list(kinds.stream()));
    return kinds.size();
  }

  /**
   * A kind for what is left of each entry that is not among these. Such machines cost more than the
   * bound, so the grid has left them out, or there are none because each is a kind of its own.
   */
  private Stream<String> otherKinds(Set<Machine> named) {
    return totals.machines().stream()
        .filter(type -> !named.contains(type))
        .map(type -> "[" + string(type.id()) + "]");
  }

  private void field(String key, String value) throws IOException {
    out.write(",\n\"" + key + "\":" + value);
  }

  private static String measure(Map.Entry<Limit, BigDecimal> unit) {
    Limit limit = unit.getKey();
    String what;
    if (limit.equals(Limit.LOAD)) {
      what = "\"work\"";
    } else if (limit.equals(Limit.PLACES)) {
      what = "\"jobs\"";
    } else if (limit.equals(Limit.MOVES)) {
      what = "\"moves\"";
    } else if (limit.rule() == LimitRule.SHARED_LIMITS) {
      what =
          "\"shared\",\"machines\":" + string(limit.group()) + ",\"name\":" + string(limit.name());
    } else {
      what = "\"resource\",\"name\":" + string(limit.name());
    }
    return "{\"of\":" + what + ",\"unit\":" + rational(Fractions.of(unit.getValue())) + "}";
  }

  private static String name(Item item) {
    Placement first = item.members().get(0);
    return name(first.job().id(), first.copy().orElse(-1));
  }

  private static String name(MachineGroups.Slot slot) {
    return name(slot.type().id(), slot.number() == 0 ? -1 : slot.number());
  }

  private static String name(String id, long number) {
    return number < 0 ? string(id) : "[" + string(id) + "," + number + "]";
  }
}
