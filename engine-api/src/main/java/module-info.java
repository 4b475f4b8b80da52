/** Overpack's problem and result types, and the SPI for backends. */
@SuppressWarnings("module") // The modules that share the internal package are built later.
module org.overpack.api {
  requires transitive org.jspecify;

  exports org.overpack.api;
  exports org.overpack.spi;
  exports org.overpack.internal to
      org.overpack.engine,
      org.overpack.io,
      org.overpack.proof;
  exports org.overpack.spelling to
      org.overpack.io;
  exports org.overpack.ilp to
      org.overpack.engine,
      org.overpack.backend.nfold,
      org.overpack.backend.ojalgo,
      org.overpack.backend.scip;
}
