package org.seldom.problems.pattern;

/** Which of the matches are events. */
enum Counting {
  ALL,

  /** The search starts afresh after the first match to end; of several, the longest counts. */
  APART,

  /** A run counts only where its streak of equal letters begins. */
  STREAKS
}
