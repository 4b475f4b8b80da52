package org.overpack.engine.configuration;

/** A configuration and the number of machines that get it. */
public record Pick(Configuration configuration, int machines) {}
