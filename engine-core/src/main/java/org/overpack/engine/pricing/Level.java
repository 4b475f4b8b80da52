package org.overpack.engine.pricing;

/** How hard pricing looks for columns, from the cheapest to the dearest. */
public enum Level {
  /** Changes single jobs of the columns in use. It proves nothing. */
  SWAPS,

  /** A short search. It may miss a column, and its floors are valid but may be weak. */
  QUICK,

  /** A search that goes on until it finds a column or proves that there is none. */
  EXACT
}
