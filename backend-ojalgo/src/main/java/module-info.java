/** The backend {@code ojalgo}. */
module org.overpack.backend.ojalgo {
  requires org.overpack.api;
  requires ojalgo;

  exports org.overpack.backend.ojalgo;

  provides org.overpack.spi.NFoldBackend with
      org.overpack.backend.ojalgo.OjAlgoBackend;
}
