/**
 * The backend {@code nfold}. The engine finds it as a service, or takes a {@code GraverBackend}.
 */
module org.overpack.backend.nfold {
  requires transitive org.overpack.api;

  exports org.overpack.backend.nfold;

  provides org.overpack.spi.NFoldBackend with
      org.overpack.backend.nfold.GraverBackend;
}
