package org.overpack.backend.nfold.work;

/** What a solve counts for people who study the algorithm. docs/nfold.md defines each. */
public enum Statistic {
  GRAVER_BASES("graverBases"),
  GRAVER_ELEMENTS("graverElements"),
  LARGEST_GRAVER_BASIS("largestGraverBasis"),
  BASES_OUT_OF_REACH("basesOutOfReach"),
  CHOICE_BLOCKS("choiceBlocks"),
  STEP_SEARCHES("stepSearches"),
  STEPS("steps"),
  NODES("nodes");

  private final String key;

  Statistic(String key) {
    this.key = key;
  }

  /** Its name in a result. */
  String key() {
    return key;
  }
}
