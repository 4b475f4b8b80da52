package org.overpack.engine.problem;

/**
 * Properties of a problem on which shortcuts rest. Each shortcut asks for the one that it needs.
 *
 * @param sizesOnly jobs differ only in their positive size and machines only in their tariff, so a
 *     machine's load tells all about it, and any job can go to the sink
 * @param additiveLoads a machine's load is the sum of its classes' sizes: sizes are the same on
 *     every kind, and there is no setup
 * @param freeOfCharge a machine costs no more than its tariff, and uses no budget
 * @param conflicts some jobs must be apart
 * @param rareLimits some job uses a resource that few jobs use
 */
public record Traits(
    boolean sizesOnly,
    boolean additiveLoads,
    boolean freeOfCharge,
    boolean conflicts,
    boolean rareLimits) {
  static final Traits SIZES_ONLY = new Traits(true, true, true, false, false);

  static Traits of(Primitives primitives) {
    boolean additive = primitives.setups().isEmpty();
    boolean free = additive && primitives.budgets().isEmpty() && primitives.setCost() == null;
    boolean conflicts = false;
    boolean rare =
        primitives.setups().stream().anyMatch(setup -> setup.usual().rareUses().length() > 0);
    for (ClassTerms job : primitives.classes()) {
      additive = additive && !job.charges().any(charge -> charge.extraSize() > 0);
      free = free && !job.charges().any(charge -> charge.cost() > 0);
      conflicts |= job.conflicts().any();
      rare |= job.charges().usual().rareUses().length() > 0;
    }
    return new Traits(false, additive, free, conflicts, rare);
  }
}
