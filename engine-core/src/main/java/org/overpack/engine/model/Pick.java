package org.overpack.engine.model;

/** A configuration and the number of machines that get it. */
public record Pick(Configuration configuration, int machines) {}
