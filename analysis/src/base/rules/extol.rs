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
    UNKNOWN_TARGET "unknown-target" Warning "A variable, step or label that its unit or operation does not have";
    OWN_OPERATION "own-operation" Warning "An operation that runs, holds, suspends or resumes itself";
    MISSING_TIMEOUT_VALUE "missing-timeout-value" Warning "An `openter` with a timeout and nothing to store then";

    WILD_POINTER "wild-pointer" Warning "A pointer that is followed before it points";
    DANGLING_POINTER "dangling-pointer" Warning "A unit's pointer to a step's variable";
    WRONG_FILE_MODE "wrong-file-mode" Warning "An access that the file's mode does not allow";
    BUSY_LOOP "busy-loop" Warning "A loop that can go round for ever without pausing";
    JUMP_INTO_BRANCH "jump-into-branch" Warning "A jump into a `switch` or `opdec` from outside";
    UNBALANCED_GOSUB "unbalanced-gosub" Warning "A `gosub` without its `retsub`, or the reverse";
    UNPAIRED_PAP "unpaired-pap" Warning "A `pap` statement without the one that undoes it";
}
