/** Internal. Tables in and out of Spark. The rest of this module runs without it. */
package io.transship.io.frame;
