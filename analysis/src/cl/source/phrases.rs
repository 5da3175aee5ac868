//! The statements, headings, declarations and directives in our own words, for hover and as snippets.

use super::dialect::Dialect;
use crate::{Completion, CompletionKind, table::Description};

/// Stands for the statement that has no keyword.
pub(crate) const STATE_CHANGE: &str = "state change";

/// Where a phrase can be written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Home {
    /// Outside any block or sequence.
    Outside,
    Declaration,
    Parameter,
    Attribute,
    Phase,
    Step,
    Restart,
    /// At the start of a line in a routine.
    Line,
    /// There, or inside another statement.
    Statement,
    Directive,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Family {
    Blocks,
    Sequences,
    Both,
}

struct Phrase {
    word: &'static str,
    family: Family,
    home: Home,
    syntax: &'static str,
    snippet: &'static str,
    purpose: &'static str,
}

macro_rules! phrases {
    ($($word:expr, $family:ident $home:ident $syntax:literal $snippet:literal $purpose:literal;)*) => {
        &[$(Phrase { word: $word, family: Family::$family, home: Home::$home, syntax: $syntax, snippet: $snippet, purpose: $purpose }),*]
    };
}

static PHRASES: &[Phrase] = phrases! {
    "SET", Both Statement "SET target, ... = value" "SET ${1:target} = ${2:value}"
        "Stores one value into each target. The value can be conditional: (WHEN condition : value; WHEN OTHERS : value).";
    "IF", Both Line "IF condition THEN statement" "IF ${1:condition} THEN $0"
        "Runs the statement when the condition holds. Several go in parentheses, with `;` between them.";
    "ELSE", Both Line "ELSE [IF condition THEN] statement" "ELSE $0"
        "Runs when no condition of the IF and ELSE IF lines just above it holds.";
    "GOTO", Blocks Statement "GOTO label" "GOTO $0" "Goes on at a label of the same block or subroutine.";
    "GOTO", Sequences Statement "GOTO label | STEP step | PHASE phase" "GOTO $0"
        "Goes on at a label of this step, a step of this phase or routine, or any phase.";
    "LOOP", Both Line "label: LOOP [FOR counter IN first..last]"
        "${1:again}: LOOP FOR ${2:i} IN ${3:1}..${4:10}\n\t$0\nREPEAT ${1:again}"
        "Starts a loop that its REPEAT closes. The body runs at least once, and the counter goes up by one.";
    "REPEAT", Both Statement "REPEAT label" "REPEAT $0"
        "Goes back to the LOOP with this label, unless the counter has reached the end of its range.";
    "CALL", Both Statement "CALL subroutine [(argument, ...)]" "CALL $0"
        "Runs a subroutine of the program or of the library, then goes on.";
    "SEND", Blocks Statement "SEND [CRT_Only | Log_Only] : item, ..." "SEND: \"$1\"$0"
        "Sends a message to the operator's screen and to the log.";
    "SEND", Sequences Statement "SEND [(WAIT)] [CRT_ONLY | LOG_ONLY | ACP] : item, ..." "SEND: \"$1\"$0"
        "Sends a message. With (WAIT) the sequence stands still until the operator confirms it.";
    "EXIT", Both Statement "EXIT" "EXIT" "Ends the routine normally. A subroutine returns to its caller.";
    "ABORT", Both Statement "ABORT" "ABORT" "Ends the whole program abnormally, from a subroutine too.";
    STATE_CHANGE, Both Statement "state point, ..." "" "A state change: stores the state into the OP of each point.";
    "WAIT", Sequences Statement "WAIT time | condition [(WHEN time : statement)]" "WAIT $0"
        "Stands still for a time, or until a condition holds. The clause runs its statement if that takes too long.";
    "READ", Sequences Statement "READ target, ... FROM source, ... [(WHEN ERROR statement)]"
        "READ ${1:target} FROM ${2:source} (WHEN ERROR ${3:FAIL})" "Fetches up to 16 values from another node.";
    "WRITE", Sequences Statement "WRITE target, ... FROM source, ... [(WHEN ERROR statement)]"
        "WRITE ${1:target} FROM ${2:source} (WHEN ERROR ${3:FAIL})" "Stores up to 16 values into another node.";
    "ENB", Sequences Statement "ENB [kind handler, ...]" "ENB $0" "Enables the handlers that it names, and disables all others.";
    "INITIATE", Sequences Statement "INITIATE kind | module [: kind] [(WHEN ERROR statement)]" "INITIATE $0"
        "Starts this program's enabled HOLD, SHUTDOWN or EMERGENCY handler, or another module's sequence or handler.";
    "RESUME", Sequences Statement "RESUME PHASE phase" "RESUME PHASE $0" "Leaves a restart routine for a phase of the main sequence.";
    "PAUSE", Sequences Statement "PAUSE" "PAUSE" "In semiautomatic mode, stands still until the operator lets the sequence go on.";
    "FAIL", Sequences Statement "FAIL" "FAIL" "Puts the sequence into its failed state, where it waits for the operator.";

    "PACKAGE", Blocks Outside "PACKAGE ... END PACKAGE" "PACKAGE\n$0\nEND PACKAGE"
        "Holds definitions, a custom data segment and blocks that are linked to one point together.";
    "BLOCK", Blocks Outside "BLOCK name (POINT tag | GENERIC [list]; AT insertion point [; WHEN condition] [; ACCESS key])"
        "BLOCK ${1:name} (GENERIC; AT ${2:General})\n\t$0\nEND ${1:name}"
        "A program that runs at one place in the processing of its point.";
    "CUSTOM", Blocks Outside "CUSTOM [(attribute; ...)] ... END CUSTOM" "CUSTOM\n\tPARAMETER $0\nEND CUSTOM"
        "A custom data segment: new parameters for the point, which keep their values between runs.";
    "PARAM_LIST", Blocks Outside "PARAM_LIST name ... END name" "PARAM_LIST ${1:name}\n\tPARAMETER $0\nEND ${1:name}"
        "Names the parameters that a point must have, so that a block can use a point which is chosen later.";
    "ENUMERATION", Blocks Outside "ENUMERATION name = state/state..." "ENUMERATION ${1:name} = ${2:first}/${3:second}"
        "A type with named states, known to the whole system once it is compiled.";
    "SUBROUTINE", Both Outside "SUBROUTINE name [(argument : [IN | OUT | IN OUT] type; ...)]" "SUBROUTINE ${1:name}\n\t$0\nEND ${1:name}"
        "Statements that CALL runs. An argument is an IN Number unless it says otherwise.";
    "SEQUENCE", Sequences Outside "SEQUENCE name (APM | HPM | PM; POINT module)"
        "SEQUENCE ${1:name} (${2:HPM}; POINT ${3:module})\nPHASE ${4:first}\n\t$0\nEND ${1:name}"
        "A program of phases and steps that runs in a process module.";
    "HANDLER", Sequences Outside "HOLD | SHUTDOWN | EMERGENCY HANDLER name [(WHEN event)]"
        "${1|HOLD,SHUTDOWN,EMERGENCY|} HANDLER ${2:name}\n\t$0\nEND ${2:name}"
        "While it is enabled, it takes control on its event, on INITIATE, or when the operator asks.";
    "HOLD HANDLER", Sequences Outside "HOLD HANDLER name [(WHEN event)]" "HOLD HANDLER ${1:name}\n\t$0\nEND ${1:name}"
        "A handler of the lowest rank, which interrupts the main sequence.";
    "SHUTDOWN HANDLER", Sequences Outside "SHUTDOWN HANDLER name [(WHEN event)]" "SHUTDOWN HANDLER ${1:name}\n\t$0\nEND ${1:name}"
        "A handler that also interrupts a HOLD handler.";
    "EMERGENCY HANDLER", Sequences Outside "EMERGENCY HANDLER name [(WHEN event)]" "EMERGENCY HANDLER ${1:name}\n\t$0\nEND ${1:name}"
        "A handler of the highest rank, after which nothing restarts.";
    "PHASE", Sequences Phase "PHASE name [(ALARM time; KEEPENB | kind handler; ...)]" "PHASE $0"
        "Starts a phase. The handlers that it names take the place of those enabled before, unless it says KEEPENB.";
    "STEP", Sequences Step "STEP name" "STEP $0" "Starts a step, the smallest part of a sequence that the operator sees.";
    "RESTART", Sequences Restart "RESTART" "RESTART"
        "Starts the part of a handler that runs when the operator restarts the sequence.";

    "LOCAL", Blocks Declaration "LOCAL name, ... [: type] | name = constant" "LOCAL $0"
        "Variables that start anew on every run, a Number as a bad value; or a constant.";
    "LOCAL", Sequences Declaration "LOCAL name [: type] AT storage | name = constant" "LOCAL ${1:name} AT $0"
        "A name for storage of the module, the box or another point; or a constant.";
    "EXTERNAL", Both Declaration "EXTERNAL point, ..." "EXTERNAL $0" "Other points, whose parameters the program uses after a dot.";
    "DEFINE", Blocks Declaration "DEFINE name [: type] [(argument, ...)] = value" "DEFINE ${1:name} (${2:x}) = $0"
        "A function of one expression.";
    "PARAMETER", Blocks Parameter "PARAMETER name, ... [: type] [\"description\"]" "PARAMETER $0"
        "In a custom data segment, new parameters. Elsewhere, parameters that the point has already.";
    "VALUE", Blocks Attribute "VALUE constant | (constant, ...)" "VALUE $0" "What the parameter holds when the point is built.";
    "EU", Blocks Attribute "EU \"units\"" "EU \"$1\"" "The engineering units that displays show, in 8 characters at most.";
    "ACCESS", Blocks Attribute "ACCESS lock" "ACCESS $0" "Who may change the parameter.";
    "CLASS", Blocks Attribute "CLASS General | PV_Alg | Ctl_Alg" "CLASS $0" "The page of the detail display that shows the parameter.";
    "BLD_VISIBLE", Blocks Attribute "BLD_VISIBLE" "BLD_VISIBLE" "The entity builder asks for the parameter's value.";
    "NOT", Blocks Attribute "NOT BLD_VISIBLE" "NOT BLD_VISIBLE" "The entity builder does not show the parameter.";

    "%INCLUDE_SOURCE", Both Directive "%INCLUDE_SOURCE file" "%INCLUDE_SOURCE $0"
        "The text of another file stands here. Includes nest five deep at most.";
    "%INCLUDE_SET", Blocks Directive "%INCLUDE_SET set" "%INCLUDE_SET $0" "Makes the routines of an include set callable.";
    "%RELAX", Blocks Directive "%RELAX Linker_SDE_Checks" "%RELAX Linker_SDE_Checks"
        "The linker does not compare the state names of self-defining enumerations.";
    "%INCLUDE_EQUIPMENT_LIST", Sequences Directive "%INCLUDE_EQUIPMENT_LIST file.QO" "%INCLUDE_EQUIPMENT_LIST $1.QO"
        "Takes names from an equipment list, so that one source serves several units.";
    "%DEBUG", Both Directive "%DEBUG statement" "%DEBUG $0" "The rest of the line is compiled only on request.";
    "%PAGE", Both Directive "%PAGE" "%PAGE" "Starts a new page of the listing.";
};

fn of_dialect(dialect: Dialect) -> impl Iterator<Item = &'static Phrase> {
    let own = if dialect.is_sequence() { Family::Sequences } else { Family::Blocks };
    PHRASES.iter().filter(move |phrase| [own, Family::Both].contains(&phrase.family))
}

pub(crate) fn description(word: &str, dialect: Dialect) -> Option<Description> {
    let phrase = of_dialect(dialect).find(|phrase| phrase.word.eq_ignore_ascii_case(word))?;
    Some(Description::new(phrase.syntax, phrase.purpose))
}

pub(crate) fn offers(dialect: Dialect, suits: impl Fn(Home) -> bool, rank: u8) -> impl Iterator<Item = Completion> {
    of_dialect(dialect).filter(move |phrase| suits(phrase.home) && phrase.word != STATE_CHANGE).map(move |phrase| {
        let offer = Completion::new(phrase.word, CompletionKind::Statement, rank).snippet(phrase.snippet);
        offer.detail(phrase.syntax).description(Description::new(phrase.syntax, phrase.purpose))
    })
}

/// The keywords with which a line of a routine can start.
pub(crate) fn opening_words(dialect: Dialect) -> impl Iterator<Item = &'static str> {
    let inside =
        of_dialect(dialect).filter(|phrase| !matches!(phrase.home, Home::Outside | Home::Attribute | Home::Directive));
    inside.map(|phrase| phrase.word).chain(["END"])
}

/// Whether the names after one of [`opening_words`] are new ones.
pub(crate) fn declares(word: &str) -> bool {
    PHRASES.iter().any(|phrase| {
        phrase.word == word && matches!(phrase.home, Home::Declaration | Home::Parameter | Home::Phase | Home::Step)
    })
}
