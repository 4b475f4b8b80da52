package org.overpack.benchmarks.peers;

/** A packing as an integer program. */
interface PeerFormulation {
  PeerModel model();

  /** The assignment that a point of the program stands for. */
  int[] assignment(long[] values);
}
