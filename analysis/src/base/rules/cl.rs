//! Kinds of fault that only CL has.

super::declare! {
    BROKEN_CONTINUATION "broken-continuation" Error "A statement whose lines are not joined by `&` in column 1";
    STRAY_CONTINUATION "stray-continuation" Warning "An `&` after a gap, where the statement before is complete";
    STRAY_SEMICOLON "stray-semicolon" Warning "A `;` that separates nothing";
    INDENTED_DIRECTIVE "indented-directive" Error "A directive that does not start in column 1";
    PAST_LAST_COLUMN "past-last-column" Warning "Code past column 132, which the compiler drops";

    WRONG_DIALECT "wrong-dialect" Error "Something that only another dialect of CL has";
    UNCHECKED_DIALECT "unchecked-dialect" Info "A CL/MC program, of which only the syntax is checked";
    MISPLACED_HEADING "misplaced-heading" Error "A unit, phase, step or routine out of its place";
    INVALID_HEADING "invalid-heading" Error "A heading with a wrong word or number in it";
    CONFLICTING_BLOCKS "conflicting-blocks" Error "Blocks of one package that cannot be linked to one point";
    MISMATCHED_END "mismatched-end" Error "An END that does not name what it closes";
    EMPTY_STRUCTURE "empty-structure" Error "A package, segment, list, routine, phase or step with nothing in it";
    EMPTY_FILE "empty-file" Hint "A file with no code";

    INVALID_DIRECTIVE "invalid-directive" Error "A directive out of its place, or with a wrong argument";
    MISSING_INCLUDE "missing-include" Error "An included file that is not there";
    INCLUDE_DEPTH "include-depth" Error "Includes that nest more than five deep";
    INCLUDED_FAULT "included-fault" Info "A directive that includes text with faults";
    UNKNOWN_INCLUDE_SET "unknown-include-set" Warning "An include set whose routines cannot be checked";
    MISSING_INCLUDE_SET "missing-include-set" Error "A call into an include set that is not included";

    UNDECLARED_POINT "undeclared-point" Error "A point that is not declared EXTERNAL";
    BOUND_POINT_NAMED "bound-point-named" Error "The program's own point used like another";
    AMBIGUOUS_NAME "ambiguous-name" Warning "A name that the compiler may take for something else";
    USED_BEFORE_DECLARED "used-before-declared" Error "A function that uses a name declared after it";
    UNKNOWN_STATE "unknown-state" Error "A state that its type does not have";
    INVALID_ENUMERATION "invalid-enumeration" Error "A list with too few or too many states";
    INVALID_CONSTANT "invalid-constant" Error "An expression that must be constant and is not";
    INVALID_STORAGE "invalid-storage" Error "A LOCAL that is not mapped on storage of its kind and size";
    OVERLAPPING_STORAGE "overlapping-storage" Warning "Two LOCALs on one storage element";
    INVALID_ATTRIBUTE "invalid-attribute" Error "A wrong, repeated or misplaced attribute of a custom parameter";
    BUILDER_LIMIT "builder-limit" Warning "A custom data segment that compiles, but cannot be built or shown whole";

    CONDITION_AS_VALUE "condition-as-value" Error "A comparison or predicate used as a value";
    POINT_AS_VALUE "point-as-value" Error "A point used as a value";
    MISSING_PARENTHESES "missing-parentheses" Error "Operators that cannot stand together without parentheses";
    TIME_UNIT_ORDER "time-unit-order" Error "A time whose units are repeated or out of order";
    DOUBTFUL_TIME "doubtful-time" Warning "A time that is negative, too large, or a date where a duration is meant";
    REVERSED_RANGE "reversed-range" Error "A range whose upper end comes first";
    INVALID_INDIRECTION "invalid-indirection" Error "A dotted reference that cannot be followed";
    FIXED_INDIRECTION "fixed-indirection" Warning "An indirection that follows a changed point only after relinking";
    FAILING_ACCESS "failing-access" Warning "A fetch or store that the point refuses at run time";
    INVALID_CONDITIONAL "invalid-conditional" Error "A conditional value out of its place, or with a wrong branch";
    MISSING_OTHERS "missing-others" Warning "A conditional value that stops the program when no branch holds";
    BAD_VALUE "bad-value" Warning "A value that is bad where a bad value stops the program";

    OUT_ARGUMENT_READ "out-argument-read" Error "A subroutine that reads its OUT argument";
    ALIASED_ARGUMENT "aliased-argument" Warning "One variable that reaches a subroutine in two ways";
    BACKGROUND_ONLY "background-only" Error "A routine for background blocks, called in the foreground";
    FAILING_CALL "failing-call" Warning "A call of a library routine that compiles and then fails";
    IMPOSSIBLE_STATUS "impossible-status" Warning "A status that is compared with a number that its routine never gives";
    CALL_DEPTH "call-depth" Warning "Subroutines of a sequence that call each other too deep";

    INVALID_LOOP "invalid-loop" Error "A LOOP without a label or with a wrong counter, or a REPEAT of no LOOP";
    DUPLICATE_REPEAT "duplicate-repeat" Error "A second REPEAT for one loop";
    MISSING_REPEAT "missing-repeat" Warning "A LOOP that no REPEAT names";
    REPEAT_BEFORE_LOOP "repeat-before-loop" Warning "A REPEAT that can be reached without its LOOP";
    ENDLESS_LOOP "endless-loop" Warning "A foreground loop with no way out";
    INVALID_SEND "invalid-send" Error "A SEND with a wrong destination or item";
    INVALID_STATE_CHANGE "invalid-state-change" Error "A state change on something that is no point with states";
    INVALID_TRANSFER "invalid-transfer" Error "A READ or WRITE with wrong items";
    INVALID_CLAUSE "invalid-clause" Error "An error or timeout clause on a statement that takes none";

    INVALID_ENABLE "invalid-enable" Error "A PHASE heading or ENB with wrong or repeated clauses";
    HANDLER_PRIORITY "handler-priority" Warning "A handler that starts or enables one which does not outrank it";
    HANDLER_NOT_ENABLED "handler-not-enabled" Warning "An INITIATE of a handler that may not be enabled";
    UNUSED_HANDLER "unused-handler" Warning "A handler that nothing enables";
    HANDLERS_DISABLED "handlers-disabled" Info "A PHASE heading that disables every handler";
    LOST_EVENT "lost-event" Warning "A handler's event that is raised just before the handler is disabled";
}
