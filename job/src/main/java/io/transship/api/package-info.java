/** The public values that jobs take and give. With {@code io.transship}, this is the whole API. */
package io.transship.api;
