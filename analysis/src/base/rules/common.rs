//! Kinds of fault that more than one language has.

super::declare! {
    SYNTAX "syntax" Error "Text that the grammar has no place for";
    ILLEGAL_CHARACTER "illegal-character" Error "A character that can stand only in a string or a comment";
    UNCLOSED_STRING "unclosed-string" Error "A string that does not end on its line";
    MALFORMED_NUMBER "malformed-number" Error "A number that is not written as the language wants";
    TOO_COMPLEX "too-complex" Error "Text beyond one of clextol's own limits, which is not checked";
    UNCHECKED_FILE "unchecked-file" Error "A file that is unreadable or too large, or on which clextol itself failed";
    LINE_ENDS "line-ends" Warning "A file whose line ends were lost or doubled when it was copied";
    UNKNOWN_DIRECTIVE "unknown-directive" Error "A directive that the compiler does not have";
    UNKNOWN_RULE "unknown-rule" Warning "An ignore comment that names no rule";

    MALFORMED_NAME "malformed-name" Error "A name that breaks the rules for names";
    RESERVED_WORD "reserved-word" Error "A reserved word used as a name";
    NAME_TOO_LONG "name-too-long" Error "A name longer than its kind allows";
    UNDEFINED_NAME "undefined-name" Error "A name that nothing declares";
    UNDEFINED_LABEL "undefined-label" Error "A jump to a place that is not there, or is out of reach";
    UNDEFINED_SUBROUTINE "undefined-subroutine" Error "A call of a subroutine that is not there";
    UNKNOWN_MEMBER "unknown-member" Error "A parameter or member that its owner does not have";
    DUPLICATE_NAME "duplicate-name" Error "Two things of one name in one scope";
    MISPLACED_DECLARATION "misplaced-declaration" Error "A declaration where none can stand";
    MISPLACED_STATEMENT "misplaced-statement" Error "A statement where it cannot stand";
    MISSING_END "missing-end" Error "A structure that is never closed";

    TYPE_MISMATCH "type-mismatch" Error "A value of the wrong type";
    INVALID_TYPE "invalid-type" Error "A type that cannot be declared";
    INVALID_OPERAND "invalid-operand" Error "An operator on a type that it does not take";
    INVALID_TARGET "invalid-target" Error "A store into something that cannot be stored into";
    INVALID_ARRAY "invalid-array" Error "An array with dimensions or bounds that are not allowed";
    INVALID_SUBSCRIPT "invalid-subscript" Error "A subscript that is missing, surplus or of the wrong type";
    OUT_OF_BOUNDS "out-of-bounds" Error "A subscript outside its array";
    ARGUMENT_COUNT "argument-count" Error "A call with too few or too many arguments";
    INVALID_ARGUMENT "invalid-argument" Error "An argument of a form that the routine cannot take";
    CAPACITY "capacity" Error "More of something than the compiler or the controller has room for";
    TRUNCATED_TEXT "truncated-text" Warning "Text longer than the place that it goes to";

    UNUSED_NAME "unused-name" Hint "A name that is declared and never used";
    UNREAD_STATUS "unread-status" Hint "A status or confirm variable that is never read";
    UNREACHABLE_CODE "unreachable-code" Hint "Statements that no path leads to";
}
