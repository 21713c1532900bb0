/** Internal. Files on the local disk or on any Hadoop file system, behind one interface. */
package io.transship.io.store;
