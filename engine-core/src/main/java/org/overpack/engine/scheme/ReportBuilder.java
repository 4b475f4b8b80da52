package org.overpack.engine.scheme;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.overpack.api.NFoldResult;
import org.overpack.api.SchemeReport;
import org.overpack.engine.problem.Kind;
import org.overpack.engine.reduce.Grid;
import org.overpack.spi.NFoldProgram;
import org.overpack.spi.NFoldStatus;

/** Collects what the stages of a run did, for its {@link SchemeReport}. */
final class ReportBuilder {
  private record Call(
      int group,
      int rows,
      int bricks,
      int variables,
      String backend,
      NFoldStatus status,
      Duration elapsed)
      implements SchemeReport.Ilp {}

  private record Tier(
      long machines,
      BigDecimal minCapacity,
      BigDecimal maxCapacity,
      int sizeClasses,
      BigDecimal carriedIn)
      implements SchemeReport.Group {}

  private record Report(
      Map<String, Double> budget,
      int sizeClasses,
      int deletedMachines,
      List<SchemeReport.Group> groups,
      int states,
      List<Ilp> ilps,
      Optional<BigDecimal> additiveTerm)
      implements SchemeReport {}

  private final List<SchemeReport.Ilp> calls = new ArrayList<>();
  private final List<SchemeReport.Group> tiers = new ArrayList<>();

  BiConsumer<NFoldProgram, NFoldResult> ilpLog(int group) {
    return (program, answer) ->
        calls.add(
            new Call(
                group,
                program.globalRows(),
                program.bricks().size(),
                program.variables(),
                answer.backend(),
                answer.status(),
                answer.elapsed()));
  }

  void addGroup(Grid grid, List<Kind> kinds, int sizeClasses, long carriedIn) {
    LongSummaryStatistics capacities = kinds.stream().mapToLong(Kind::capacity).summaryStatistics();
    tiers.add(
        new Tier(
            kinds.stream().mapToLong(Kind::count).sum(),
            grid.size(capacities.getMin()),
            grid.size(capacities.getMax()),
            sizeClasses,
            grid.size(carriedIn)));
  }

  SchemeReport build(
      ErrorBudget budget, int deletedMachines, int states, Optional<BigDecimal> additiveTerm) {
    int sizeClasses = tiers.stream().mapToInt(SchemeReport.Group::sizeClasses).sum();
    return new Report(
        budget.byName(),
        sizeClasses,
        deletedMachines,
        List.copyOf(tiers),
        states,
        List.copyOf(calls),
        additiveTerm);
  }
}
