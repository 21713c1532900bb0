package io.transship.report;

import java.util.Map;

/**
 * The part of a page that depends on the command.
 *
 * @param answer the result in a sentence
 * @param figures the few numbers that stand under it, by their labels
 * @param html the pictures and the tables
 */
record View(String answer, Map<String, String> figures, String html) {}
