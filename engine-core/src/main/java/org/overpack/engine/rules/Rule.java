package org.overpack.engine.rules;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.overpack.api.Instance;
import org.overpack.api.Job;
import org.overpack.api.Machine;

/**
 * What an instance can have beyond sizes, capacities and costs. A rule says whether an instance has
 * it, how to copy its fields (so that a copy can leave it out), and what it compiles to. Each
 * method does nothing unless the rule overrides it.
 */
public interface Rule {

  /** The name of its field. */
  String field();

  /** Whether a job has its field. */
  default boolean isOn(Job job) {
    return false;
  }

  /** Whether an instance has the rule, given whether any of its jobs has the field. */
  default boolean isIn(Instance instance, boolean onSomeJob) {
    return onSomeJob;
  }

  /** Whether leaving it out can only allow more plans, so that it may be why there is none. */
  default boolean restricts() {
    return true;
  }

  /** The labels by which a message tells where in an instance it applies. */
  default Stream<String> labels(Instance instance) {
    return Stream.empty();
  }

  /** A job with this rule's fields as another has them. */
  default Job copy(Job from, Job to) {
    return to;
  }

  /** A machine with this rule's fields as another has them. */
  default Machine copy(Machine from, Machine to) {
    return to;
  }

  /** Gives a builder this rule's fields as an instance has them. */
  default void copy(Instance from, Instance.Builder to) {}

  /** Lists of ids and tags. A machine that takes the job must have one name from each list. */
  default List<List<String>> demands(Job job) {
    return List.of();
  }

  /** The ids and tags of the machines that it bills the job differently on. */
  default Collection<String> singlesOut(Job job, Instance instance) {
    return List.of();
  }

  /** Adds what one copy of a job brings to a machine. */
  default void bill(Job job, Site site, Bill bill) {}

  /** Adds what it takes to leave one copy of a job out. */
  default void billSkipping(Job job, Bill bill) {}

  /** Adds the limits of one machine. */
  default void limit(Machine machine, Instance instance, Map<Limit, BigDecimal> limits) {}

  /** Adds the limits that span machines. */
  default void budget(Instance instance, Map<Limit, BigDecimal> budgets) {}
}
