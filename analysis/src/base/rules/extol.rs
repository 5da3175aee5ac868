//! Kinds of fault that only EXTOL has.

super::declare! {
    UNCLOSED_COMMENT "unclosed-comment" Error "A `/*` without its `*/`";
    MALFORMED_CHARACTER "malformed-character" Error "Single quotes around anything but one character";
    UNPAIRED_DIRECTIVE "unpaired-directive" Error "An `#ifdef notdef` or an `#endif` without the other";
    BROKEN_PHRASE "broken-phrase" Error "A line break, tab or comment inside a keyword phrase";
    KEYWORD_CASE "keyword-case" Error "A keyword in a letter case that the translator does not know";
    INDENTED_LABEL "indented-label" Error "A label whose dot is not in column 1";
    LOOSE_SPELLING "loose-spelling" Warning "A spelling that the manual's syntax lacks, although an example has it";
    RETIRED_STATEMENT "retired-statement" Warning "A statement that is translated but not supported";
    NON_ASCII_STRING "non-ascii-string" Warning "A character outside ASCII in a string";
    SUBSTITUTION_CYCLE "substitution-cycle" Error "A `#define` that leads back to itself";
    DEEP_SUBSTITUTION "deep-substitution" Warning "More rounds of substitution than are sure to work";
    DUPLICATE_STATEMENT "duplicate-statement" Error "A second statement where there can be only one";
    MISSING_STATEMENT "missing-statement" Error "A block or file without a statement that it must have";

    NOT_CONSTANT "not-constant" Error "A variable where the translator needs a constant";
    NOT_LOCAL "not-local" Error "Something else where a variable of the step or its unit is needed";
    INVALID_POINTER "invalid-pointer" Error "A pointer that is aimed or followed in the wrong way";
    INVALID_FIELD "invalid-field" Error "A wrong way to name an element, a block or a field of the database";
    UNQUOTED_ELEMENT "unquoted-element" Warning "An element's name without quotes";
    FORMAT_MISMATCH "format-mismatch" Error "Values that do not suit their format string";
    INVALID_FORMAT "invalid-format" Warning "A conversion that has no defined result";
    INVALID_CODE "invalid-code" Warning "A message's code string that fails when it is read";
    INVALID_VALUE "invalid-value" Warning "A constant that the statement cannot work with";
    DIVISION_BY_ZERO "division-by-zero" Warning "A whole number divided by a constant zero";
    REMOTE_COPY "remote-copy" Warning "A copy that does not work outside the own unit";
    UNKNOWN_TARGET "unknown-target" Warning "A variable, operation, step or label that is not where it is sought";
    OWN_OPERATION "own-operation" Warning "An operation that runs, holds, suspends or resumes itself";
    MISSING_TIMEOUT_VALUE "missing-timeout-value" Warning "An `openter` with a timeout and nothing to store then";
    QUOTED_NAME "quoted-name" Warning "A substitution's or a variable's name in quotes";
    SURPRISING_PRECEDENCE "surprising-precedence" Warning "Operators that group otherwise than they read";
    STATUS_BITS "status-bits" Warning "An operation's status that is compared with one bit, or masked with `AND`";
    WHOLE_DIVISION "whole-division" Warning "A division of whole numbers where a fraction is meant";
    DEAD_TIMEOUT "dead-timeout" Warning "A `timeout:` in an `opdec` that has no time limit";
    NO_VALUE_RETURNED "no-value-returned" Warning "A call that takes a value which its subroutine never gives";

    WILD_POINTER "wild-pointer" Warning "A pointer that is followed before it points";
    DANGLING_POINTER "dangling-pointer" Warning "A unit's pointer to a step's variable";
    EMPTY_STRING_TARGET "empty-string-target" Warning "A store through a pointer into a string that is empty";
    CLOSED_FILE "closed-file" Warning "An access to a file that has been closed";
    WRONG_FILE_MODE "wrong-file-mode" Warning "An access that the file's mode does not allow";
    BUSY_LOOP "busy-loop" Warning "A loop that can go round for ever without pausing";
    FIXED_LOOP_TEST "fixed-loop-test" Warning "A loop whose test nothing can change";
    STARVED_WATCHDOG "starved-watchdog" Warning "A pause that outlasts the armed watchdog";
    FALL_THROUGH "fall-through" Warning "A `case` or `choice:` that runs on into the next, with no comment";
    JUMP_INTO_BRANCH "jump-into-branch" Warning "A jump into a `switch` or `opdec` from outside";
    UNBALANCED_GOSUB "unbalanced-gosub" Warning "A `gosub` without its `retsub`, or the reverse";
    ENDLESS_RECURSION "endless-recursion" Warning "Inline subroutines that call each other for ever";
    SUBSTITUTED_FILTER "substituted-filter" Warning "A `pap filter` whose list comes from a substitution";
    UNPAIRED_PAP "unpaired-pap" Warning "A `pap` statement without the one that undoes it";
}
