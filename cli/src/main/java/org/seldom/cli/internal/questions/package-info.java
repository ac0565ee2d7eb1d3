/** Questions with known answers, drawn at random across all types of problem. */
@NullMarked
package org.seldom.cli.internal.questions;

import org.jspecify.annotations.NullMarked;
