/** Internal. What the Python package calls, beside the public API. */
package io.transship.python;
