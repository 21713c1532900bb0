package io.transship.method.softmax;

/** A point of a descent: potentials, and an estimate of their largest stretch. */
public record Iterate(double[] potentials, double stretch) {}
