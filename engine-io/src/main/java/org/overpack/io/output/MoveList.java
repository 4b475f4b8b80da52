package org.overpack.io.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.overpack.api.Placement;
import org.overpack.api.Plan;
import org.overpack.io.input.Sections;
import org.overpack.io.plan.InputProblem;
import org.overpack.io.plan.Move;
import org.overpack.io.plan.Seat;
import org.overpack.io.text.Notation;
import org.overpack.io.text.ResultWords;

/**
 * A plan's moves for people. Each row ends with the move's cost. Where there are sections, it names
 * the section once, and the machines as the user does.
 */
public record MoveList(List<String> headings, List<List<String>> rows) {
  public static MoveList of(InputProblem problem, Plan plan, Notation notation) {
    Sections sections = problem.reading().sections();
    List<String> headings = new ArrayList<>(List.of("move", "from", "to", "cost"));
    if (sections != null) {
      headings.add(1, sections.heading());
    }
    Map<String, String> labels = problem.sectionByType();
    List<List<String>> rows = new ArrayList<>();
    for (Move move : Move.in(problem, plan)) {
      Seat from = Seat.named(problem.instance(), move.from());
      Seat to = move.to() == null ? null : Seat.named(problem.instance(), move.to());
      Seat either = to == null ? from : to;
      String section = either == null ? "" : labels.getOrDefault(either.type().id(), "");
      boolean fromHere = from != null && section.equals(labels.get(from.type().id()));
      List<String> row = new ArrayList<>();
      row.add(ResultWords.job(Placement.of(move.job(), move.count()), notation));
      row.addAll(sections == null ? List.of() : List.of(section));
      row.add(from != null && fromHere ? from.ownName(problem.reading()) : move.from());
      row.add(
          to == null ? "(skipped)" : sections == null ? to.name() : to.ownName(problem.reading()));
      row.add(notation.number(move.cost()));
      rows.add(row);
    }
    return new MoveList(headings, rows);
  }
}
