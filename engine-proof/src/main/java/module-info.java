/**
 * Checks of a result that share no code with the solver. Only {@code org.overpack.proof} is API.
 */
module org.overpack.proof {
  requires transitive org.overpack.api;

  exports org.overpack.proof;
}
