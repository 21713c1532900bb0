/** Internal. The methods, each written once against passes, and the certificate they stop on. */
package io.transship.method;
