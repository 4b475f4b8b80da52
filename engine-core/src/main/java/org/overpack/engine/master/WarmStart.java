package org.overpack.engine.master;

import java.util.List;
import java.util.Set;
import org.overpack.engine.model.Configuration;
import org.overpack.engine.model.Duals;
import org.overpack.engine.model.SideRow;

/**
 * Where an LP ended, for a similar one to start from.
 *
 * @param basic the configurations in the basis
 * @param columns the others that are worth keeping
 * @param slack the rows whose surplus is in the basis
 * @param shortfall the rows whose leftover or artificial column is in the basis
 * @param centre the best job prices so far
 */
public record WarmStart(
    List<Configuration> basic,
    List<Configuration> columns,
    Set<Row> slack,
    Set<Row> shortfall,
    Duals centre) {
  /** What a row of the master stands for, whatever its position. */
  public sealed interface Row {}

  /** The row that covers a class. */
  public record OfClass(int index) implements Row {}

  /** The row of a level of small jobs. */
  public record OfLevel(int index) implements Row {}

  /** The row that limits the machines of a kind. */
  public record OfKind(int index) implements Row {}

  /** A side row. */
  public record Side(SideRow row) implements Row {}
}
