/**
 * The states that settle a run, with their laws, the kernels that move them, and mixtures fitted to
 * them. Start from {@link org.seldom.samplers.states.StateSpace}.
 */
@NullMarked
package org.seldom.samplers.states;

import org.jspecify.annotations.NullMarked;
