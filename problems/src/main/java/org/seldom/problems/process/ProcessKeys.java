package org.seldom.problems.process;

import org.jspecify.annotations.Nullable;
import org.seldom.input.Doc;
import org.seldom.input.Example;
import org.seldom.input.Node;

@Doc(
    "A state that transitions change as time passes, written as formulas. Event i is that condition i holds at some point of the run.")
@Example(
    """
    state: {waiting: 1}
    transitions:
      - {rate: 1, set: {waiting: waiting + 1}}
      - {when: waiting > 0, rate: 2, set: {waiting: waiting - 1}}
    events: waiting >= 5
    until: waiting = 0
    """)
record ProcessKeys(
    @Doc("Names and their values at time 0. A list, or {value: 1, count: 40}, is a vector.")
        Node state,
    @Doc(
            "Each has a 'rate' or a time 'after' which it fires, and perhaps a 'name', a condition 'when', and new values under 'set'.")
        Node transitions,
    @Doc("Conditions on the state and 'time'. One on vectors is an event for each element.")
        @Nullable Node events,
    @Doc("Named numbers, lists or columns of files.") @Nullable Node constants,
    @Doc("Laws, as in a formula. Each firing that uses one draws it afresh.")
        @Nullable Node variables,
    @Doc("Named formulas, which may use the state and earlier ones.") @Nullable Node let,
    @Doc("The time at which a run ends.") @Nullable Node horizon,
    @Doc("A condition that ends a run, if it holds after a transition.") @Nullable Node until) {}
