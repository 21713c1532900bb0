/** Internal. What every reader shares: the user's options and the stated limits. */
package io.transship.io;
