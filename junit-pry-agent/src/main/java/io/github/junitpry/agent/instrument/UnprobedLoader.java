package io.github.junitpry.agent.instrument;

/** Marks a class loader whose classes get no probes, so that they neither stop nor are recorded. */
public interface UnprobedLoader {}
