/** The Overpack engine. Only {@code org.overpack.engine} is API. */
@SuppressWarnings({"requires-automatic", "requires-transitive-automatic"})
module org.overpack.engine {
  requires transitive org.overpack.api;
  requires com.google.common;
  requires com.google.guice;
  requires commons.math3;
  // Guice needs it, but as an automatic module cannot say so.
  requires jakarta.inject;

  exports org.overpack.engine;

  uses org.overpack.spi.NFoldBackend;
}
