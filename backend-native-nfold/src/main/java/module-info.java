/** The backend {@code nfold}. It exports nothing: the engine finds it as a service. */
module org.overpack.backend.nfold {
  requires org.overpack.api;

  provides org.overpack.spi.NFoldBackend with
      org.overpack.backend.nfold.GraverBackend;
}
