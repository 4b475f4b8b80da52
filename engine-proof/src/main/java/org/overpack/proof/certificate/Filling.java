package org.overpack.proof.certificate;

import java.util.BitSet;

/**
 * What one machine holds: a column of the configuration model.
 *
 * @param jobs the class of each job
 * @param amounts the sum of the amounts of the open machine, its jobs and its setups
 * @param overtime the work above the capacity, summed over the scenarios
 * @param cost all that the machine costs
 */
record Filling(int kind, int[] jobs, BitSet setups, long[] amounts, long overtime, long cost) {
  Filling withJobs(int[] others) {
    return new Filling(kind, others, setups, amounts, overtime, cost);
  }
}
