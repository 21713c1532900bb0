/**
 * Internal. The proof of an answer. A method keeps its best bounds in a {@code FlowCertificate} or
 * a {@code PathCertificate}. The closing checks then work out what is true from the answer and the
 * stated problem alone. <em>Dust</em> is a tiny imbalance in the supplies, such as single precision
 * leaves, that is taken for rounding.
 *
 * <p>Start at {@link io.transship.certificate.FlowCheck}. This package may use {@code embedding}
 * and all below it, but not {@code io}.
 */
package io.transship.certificate;
