/**
 * Certified flows and shortest paths. Start at {@link io.transship.Transship}. This package and
 * {@code io.transship.api} are public; every other package is internal and may change.
 */
package io.transship;
