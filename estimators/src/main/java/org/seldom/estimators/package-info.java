/**
 * Registers the built-in estimators, which studies reach by name. This module uses the framework
 * and the samplers, and never a problem.
 */
@NullMarked
package org.seldom.estimators;

import org.jspecify.annotations.NullMarked;
