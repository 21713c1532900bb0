/**
 * The public values that jobs take and give. With {@code io.transship}, this is the whole API.
 *
 * <p>Start at {@link io.transship.api.Method}. This package may use nothing else in the project.
 */
package io.transship.api;
