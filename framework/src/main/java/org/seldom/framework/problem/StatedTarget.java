package org.seldom.framework.problem;

/**
 * The ability of a problem whose own keys say what is asked, as a property of a PRISM model does.
 * It takes the place of the study's {@code target}.
 *
 * @param text how results spell it
 * @param meaning the same as a target, such as {@code W > 0}
 */
public record StatedTarget(String text, String meaning) {}
