/** Internal. Li's pipeline: set distances, the l1 embedding, and the shifted grids over it. */
package io.transship.embedding;
