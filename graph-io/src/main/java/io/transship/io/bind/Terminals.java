package io.transship.io.bind;

import java.io.Serializable;
import java.util.Collection;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Where routes begin and end. In a TNTP network, arcs leave a zone only if a route begins there,
 * and enter it only if one may end there.
 */
public record Terminals(Test begins, Test ends) implements Serializable {
  public static final Terminals ANYWHERE = new Terminals(id -> true, id -> true);

  /** A predicate on vertex ids that can be sent to executors. */
  public interface Test extends Predicate<Object>, Serializable {}

  public static Terminals ofSources(Collection<Object> sources) {
    Set<Object> begins = new HashSet<>(sources);
    return new Terminals(begins::contains, id -> true);
  }

  public static Terminals ofSupplies(Sites sites) {
    Set<Object> begins = new HashSet<>();
    Set<Object> ends = new HashSet<>();
    sites
        .supplies()
        .forEach(
            (id, supply) -> {
              if (supply != 0) {
                (supply > 0 ? begins : ends).add(id);
              }
            });
    return new Terminals(begins::contains, ends::contains);
  }
}
