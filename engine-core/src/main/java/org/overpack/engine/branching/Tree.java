package org.overpack.engine.branching;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.LongConsumer;
import org.overpack.engine.configuration.Configuration;
import org.overpack.engine.configuration.Relaxation;
import org.overpack.engine.control.Meter;
import org.overpack.engine.control.Workers;
import org.overpack.engine.problem.Incumbent;
import org.overpack.engine.problem.Packing;
import org.overpack.engine.problem.Problem;

/**
 * Best-first branch and price over {@link Subproblem}s. It visits the lowest few leaves at a time,
 * and takes their outcomes in a fixed order, so the number of threads changes nothing but the time.
 */
public final class Tree {
  /** The name under which its plans and bounds are reported. */
  public static final String STEP = "branch and price";

  private static final int BATCH = 4;
  private static final int MAX_LEAVES = 2_000;

  private final Incumbent incumbent;
  private final Workers workers;
  private final SplittableRandom random;
  private final List<Node> leaves = new ArrayList<>();

  /** The least bound of the leaves that were dropped, being no lower than a plan's cost. */
  private long dropped = Problem.INFINITE;

  /** A tree over some of the incumbent's plans, whose LP ended on this solution and columns. */
  public Tree(
      Subproblem root,
      Relaxation relaxation,
      List<Configuration> columns,
      Incumbent incumbent,
      Workers workers,
      SplittableRandom random) {
    this.incumbent = incumbent;
    this.workers = workers;
    this.random = random;
    Node.Start start = Node.Start.of(relaxation, columns, column -> column);
    leaves.add(new Node(root, root.paid(), 0, 0, start));
  }

  /** No plan of the root costs less. */
  long bound() {
    return leaves.stream().mapToLong(Node::bound).reduce(dropped, Math::min);
  }

  /**
   * Visits leaves for about this much work, or until the bound is the goal.
   *
   * @param onBound hears the bound after each batch
   * @return the work done
   */
  public long grow(long work, LongConsumer onBound) {
    long spent = 0;
    while (spent < work && bound() < incumbent.goal() && leaves.size() < MAX_LEAVES) {
      List<Node> batch = nextBatch();
      List<Visit.Outcome> outcomes = workers.runAll(batch.stream().map(this::visit).toList());
      leaves.removeAll(batch);
      for (Visit.Outcome outcome : outcomes) {
        Packing packing = outcome.packing();
        if (packing != null) {
          incumbent.offer(packing, STEP);
        }
        outcome.nodes().forEach(this::add);
        spent += outcome.work();
      }
      onBound.accept(bound());
    }
    return spent;
  }

  /** The lowest leaves, and one of those least searched, where a better plan may be waiting. */
  private List<Node> nextBatch() {
    leaves.sort(Comparator.comparingLong(Node::bound));
    List<Node> open = leaves.stream().filter(node -> node.bound() < incumbent.goal()).toList();
    int lowest = Math.min(open.size(), BATCH - 1);
    List<Node> batch = new ArrayList<>(open.subList(0, lowest));
    open.stream().skip(lowest).min(Comparator.comparingInt(Node::level)).ifPresent(batch::add);
    return batch;
  }

  private Function<Meter, Visit.Outcome> visit(Node node) {
    long cost = incumbent.cost();
    long goal = incumbent.goal();
    SplittableRandom own = random.split();
    return meter -> new Visit(node, cost, goal, meter).run(own);
  }

  private void add(Node node) {
    if (node.bound() < incumbent.cost()) {
      // Among equal bounds the newest leaf goes first, since it is nearest to a plan.
      leaves.add(0, node);
    } else {
      dropped = Math.min(dropped, node.bound());
    }
  }
}
