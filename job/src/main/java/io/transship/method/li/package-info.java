/**
 * Internal. Li's transshipment in Sherman's framework, and shortest paths from it. The l1 embedding
 * and the grid routing that it builds on are in {@code embedding}.
 *
 * <p>Start at {@link io.transship.method.li.ShermanSolver}. This package may use {@code
 * method.sift}, {@code method.softmax} and all below them.
 */
package io.transship.method.li;
