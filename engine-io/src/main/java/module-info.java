/** Overpack's file formats and report. Only {@code org.overpack.io} is API. */
module org.overpack.io {
  requires transitive org.overpack.api;
  requires com.fasterxml.jackson.core;
  requires java.management;
  requires java.xml;
  requires org.apache.commons.compress;
  requires org.apache.commons.csv;
  requires org.dhatim.fastexcel;

  exports org.overpack.io;
}
