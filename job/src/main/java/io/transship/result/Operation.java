package io.transship.result;

/** The commands that write a result. */
public enum Operation {
  FLOW,
  PATHS,
  EMD,
  SPANNER,
  EMBED
}
