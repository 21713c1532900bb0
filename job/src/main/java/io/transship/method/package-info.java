/**
 * Internal. The choice of method. Each paper has a package below this one, beside sifting and the
 * softmax steps that two papers share.
 *
 * <p>Start at {@link io.transship.method.Methods}. This package may use those packages and all
 * below them.
 */
package io.transship.method;
