/**
 * The estimators for far tails, {@code splitting} and {@code importance}, and the pilot that they
 * share. May use {@code importance}, {@code pilots} and {@code plain}.
 */
@NullMarked
package org.seldom.estimators.internal.tails;

import org.jspecify.annotations.NullMarked;
