package io.transship.pass;

/** A range of vertices with all their edges: the unit of work in a pass. */
public interface Slice {
  <R> R run(Pass<R> pass);
}
