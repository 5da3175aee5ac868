//! Kinds of fault that only CL has.

super::declare! {
    BROKEN_CONTINUATION "broken-continuation" Error "A statement whose lines are not joined by `&` in column 1";
    STRAY_CONTINUATION "stray-continuation" Warning "An `&` after a gap, where the statement before is complete";
    STRAY_SEMICOLON "stray-semicolon" Warning "A `;` that separates nothing";
    INDENTED_DIRECTIVE "indented-directive" Error "A directive that does not start in column 1";
    PAST_LAST_COLUMN "past-last-column" Warning "Code past column 132, which the compiler drops";
}
