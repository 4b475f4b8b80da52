/** Overpack's problem and result types, and the SPI for backends. */
module org.overpack.api {
  requires transitive org.jspecify;

  exports org.overpack.api;
  exports org.overpack.spi;
}
