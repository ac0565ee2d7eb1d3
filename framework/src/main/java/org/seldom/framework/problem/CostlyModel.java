package org.seldom.framework.problem;

/**
 * Marks a problem whose runs are so dear that they are counted and spared even without a limit on
 * {@code calls}.
 */
public interface CostlyModel {}
