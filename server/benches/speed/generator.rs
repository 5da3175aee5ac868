//! A made-up plant of any size. It has no errors, and the same size always gives the same files.

use crate::plant::Plant;

/// A kind of program. Its text has `parts` sections of ten lines.
pub(crate) struct Kind {
    pub(crate) name: &'static str,
    pub(crate) path: fn(number: usize) -> String,
    pub(crate) text: fn(number: usize, parts: usize) -> String,
    /// How the first line of each section starts.
    pub(crate) section: &'static str,
    /// A line that is an error before any section.
    pub(crate) fault: &'static str,
}

pub(crate) const KINDS: [Kind; 3] = [
    Kind {
        name: "CL/AM",
        path: |number| format!("am/B{number}.CL"),
        text: block,
        section: "-- Part",
        fault: "GOTO nowhere\n",
    },
    Kind {
        name: "CL/APM",
        path: |number| format!("apm/S{number}.CL"),
        text: sequence,
        section: "PHASE",
        fault: "GOTO nowhere\n",
    },
    Kind {
        name: "EXTOL",
        path: |number| format!("extol/U{}/dose/main/s{number}", number / 150),
        text: step,
        section: "/* Part",
        fault: "goto nowhere\n",
    },
];

/// Gives the plant and the number of lines in its programs.
pub(crate) fn plant(programs: usize) -> (Plant, usize) {
    let plant = Plant::new(&[
        (
            "am/DEFS.CL",
            "PACKAGE\nENUMERATION fuels = gas/oil\nPARAM_LIST burner\n  PARAMETER fuel : fuels\n  PARAMETER duty\nEND burner\nEND PACKAGE\n",
        ),
        ("am/SPAN.CL", "LOCAL span = 100\n"),
        ("extol/strings", "#define POLL 2\n#define MAX_MASS 1200.0\n"),
        ("extol/structures", "struct charge\n  double mass\nend\n"),
        (
            "extol/subs/weigh",
            "declare temporary variable gross of type double\nbegin subroutine with arguments gross\nreturn from subroutine with value gross - 2.5\n",
        ),
    ]);
    for unit in 0..programs.div_ceil(150).max(1) {
        plant.write(&format!("extol/U{unit}/unitvars"), "structure feed charge\n");
    }
    let lines = (0..programs).zip(KINDS.iter().cycle()).map(|(number, kind)| {
        let text = (kind.text)(number, 8 + number * 7 % 31);
        plant.write(&(kind.path)(number), &text);
        text.lines().count()
    });
    let lines = lines.sum();
    (plant, lines)
}

fn sections(parts: usize, section: impl Fn(usize, usize) -> String) -> String {
    (0..parts).map(|part| section(part, 2 + part * 13 % 27)).collect()
}

fn block(number: usize, parts: usize) -> String {
    let body = sections(parts, |part, limit| {
        format!(
            "-- Part {part}
l{part}: LOOP FOR i IN 1..{limit}
  SET history(i) = history(i + 1) * 0.9 + heater.duty / span
REPEAT l{part}
IF BADVAL(FI{number}.PV) OR master.PVSTS <> normal THEN GOTO s{part}
IF heater.fuel = oil AND FI{number}.PV IN {limit}..90 THEN
&   (SET total = total + SQRT(ABS(FI{number}.PV));
&    SET master.SP = MIN(total, {limit}))
ELSE SEND: \"burner {part} is off\", total
s{part}: CALL clamp (total, {limit})
"
        )
    });
    format!(
        "PACKAGE
CUSTOM
  PARAMETER history : NUMBER ARRAY (1..30)
    NOT BLD_VISIBLE
  PARAMETER heater : burner
  PARAMETER master : $REG_CTL
END CUSTOM
BLOCK b{number} (GENERIC $REG_CTL; AT Backgrnd)
EXTERNAL FI{number}
%INCLUDE_SOURCE span
LOCAL i, total
SET total = 0
{body}END b{number}
SUBROUTINE clamp (x : IN OUT NUMBER; top : IN NUMBER)
IF x > top THEN SET x = top
END clamp
END PACKAGE
"
    )
}

fn sequence(number: usize, parts: usize) -> String {
    let body = sections(parts, |part, limit| {
        format!(
            "PHASE p{part} (HOLD pause1)
STEP fill
  open XV{number} (WHEN ERROR GOTO STEP heat)
  WAIT level > {limit} (WHEN 5 MINS: FAIL)
STEP heat
  IF ready THEN (SET TC{number}.SP = {limit} + level * 0.25;
&     WAIT 30 SECS)
  ELSE SEND (WAIT): \"check the agitator\", level
  SET tries = tries + 1
  IF tries < 3 THEN GOTO STEP fill
"
        )
    });
    format!(
        "SEQUENCE s{number} (APM; POINT R{number})
EXTERNAL XV{number}, TC{number}
LOCAL level AT NN(1)
LOCAL tries AT NN(2)
LOCAL ready : LOGICAL AT FL(1)
{body}END s{number}
HOLD HANDLER pause1 (WHEN level > 95)
  close XV{number}
RESTART
  RESUME PHASE p0
END pause1
"
    )
}

fn step(number: usize, parts: usize) -> String {
    let body = sections(parts, |part, limit| {
        format!(
            "/* Part {part} */
while \"WT{number}\":0.MEAS < feed.mass + {limit} is true
repeat wait POLL seconds
endwhile
call subroutine weigh with arguments feed.mass and return value in net
drive \"XV{number}\" to closed and confirm in ok
if ok != EX_OK OR net > MAX_MASS is true
then
  exit
endif
"
        )
    });
    format!(
        "declare temporary variable ok of type integer\ndeclare temporary variable net of type double\n{body}exit\n"
    )
}
