//! Tells the other languages that use the suffix `.cl` from ours: OpenCL, Common Lisp and IBM i CL.

/// How many lines of code are looked at.
const LINES_READ: usize = 40;

/// The first line that clearly belongs to one language decides. A file with no such line is ours, however faulty.
pub(crate) fn is_foreign(text: &str) -> bool {
    let lines = text.trim_start_matches('\u{FEFF}').split(['\n', '\r']).map(str::trim).filter(|line| !line.is_empty());
    lines.take(LINES_READ).find_map(verdict).unwrap_or(false)
}

fn verdict(line: &str) -> Option<bool> {
    let word = line.split(|character: char| !character.is_ascii_alphanumeric() && character != '_').next()?;
    let is_one_of = |words: &str| words.split(' ').any(|other| other.eq_ignore_ascii_case(word));
    let ours = "BLOCK SEQUENCE PACKAGE CUSTOM PARAM_LIST ENUMERATION PARAMETER EXTERNAL PHASE STEP SUBROUTINE SET";
    if line.starts_with("--") || line.starts_with('%') || is_one_of(ours) {
        return Some(false);
    }
    let directive = line.strip_prefix('#').map(str::trim_start).unwrap_or_default();
    let preprocessed = ["include", "define", "pragma", "if"].iter().any(|name| directive.starts_with(name));
    let in_c = "__kernel kernel __constant __global __attribute__ typedef inline static struct void";
    let open_cl = preprocessed || in_c.split(' ').any(|other| other == word) || line.ends_with('{');
    let form = line.strip_prefix('(').map(str::to_ascii_lowercase).unwrap_or_default();
    let lisp_forms = ["def", "in-package", "cl:", "require", "provide", "load", "setq", "setf", "let", "eval-when"];
    let lisp = line.starts_with(";;") || line.starts_with("#|") || lisp_forms.iter().any(|name| form.starts_with(name));
    let ibm = is_one_of("PGM DCL DCLF ENDPGM MONMSG CHGVAR SNDPGMMSG");
    (open_cl || lisp || ibm).then_some(true)
}
