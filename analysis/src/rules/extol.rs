//! Kinds of fault that only EXTOL has.

super::declare! {
    UNCLOSED_COMMENT "unclosed-comment" Error "A `/*` without its `*/`";
    MALFORMED_CHARACTER "malformed-character" Error "Single quotes around anything but one character";
    UNPAIRED_DIRECTIVE "unpaired-directive" Error "An `#ifdef notdef` or an `#endif` without the other";
    BROKEN_PHRASE "broken-phrase" Error "A line break, tab or comment inside a keyword phrase";
    KEYWORD_CASE "keyword-case" Error "A keyword in a letter case that the translator does not know";
    INDENTED_LABEL "indented-label" Error "A label whose dot is not in column 1";
}
