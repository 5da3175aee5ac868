//! What a debugger needs of EXTOL: its frames and its variables.

use clextol_analysis::{code::Value, scenario::scenarios};
use clextol_runner::{Options, Progress, Session};
use smol_str::SmolStr;

use crate::fixture::Fixture;

const DEBUGGED: Options = Options { keeps_trace: true, is_debugged: true, limit: 3000 };

const NESTED: &str = "\
--- extol/structures
struct lot
    array bags 2 1 integer
end
--- extol/subs/count
declare temporary variable which of type pointer to structure_of_type lot
declare temporary variable more of type integer
begin subroutine with arguments which
openter \"How many?\" into which->bags[0]
let which->bags[1] = more
--- extol/U/unitvars
structure Lot lot
--- extol/U/fill/main/weigh
gosub inner
exit
.inner
call subroutine count with arguments addr(Lot)
retsub
--- t.scenario
load extol
scenario \"open\"
  start fill
  wait 1 s
  answer 3
  expect U$Lot.bags[1] = 7 within 1 s
";

#[test]
fn frames_and_variables_can_be_seen_and_changed() {
    let fixture = Fixture::parse("", NESTED);
    let commands = scenarios(&fixture.db, fixture.file("t.scenario").unwrap()).remove(0).commands;
    let (first, last) = commands.split_at(3);
    let mut session = Session::new(&fixture.db, first, &DEBUGGED);
    assert!(matches!(session.run(), Progress::Passed));

    let program = session.programs().remove(0);
    let frames: Vec<_> = program.frames.iter().map(|frame| frame.name.as_str()).collect();
    assert_eq!((frames, program.awaits), (vec!["count", "weigh.inner", "weigh"], Some("answer")));

    let path = |path: &str| path.split(' ').map(SmolStr::from).collect::<Vec<_>>();
    let bag = session.variables("U/fill", 0, &path("Step which @ bags")).remove(1);
    assert_eq!((bag.value, bag.storage), (Some(Value::Number(0.0)), Some("U$Lot.bags[1]".into())));
    assert!(session.variables("U/fill", 1, &path("Step")).is_empty());

    assert!(session.assign("U/fill", 0, &path("Step more"), &Value::Text("seven".into())).is_err());
    session.assign("U/fill", 0, &path("Step more"), &Value::Number(7.0)).unwrap();
    last.iter().for_each(|command| session.append(command.clone()));
    assert!(matches!(session.run(), Progress::Passed));
}
