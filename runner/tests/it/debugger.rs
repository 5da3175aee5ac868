//! The debugger, without its protocol.

use clextol_analysis::scenario::scenarios;
use clextol_runner::debugger::{Breakpoint, Debugger, Move, Outcome, Reason, Reply, Trigger, Viewpoint};
use expect_test::expect;

use crate::fixture::Fixture;

pub(crate) fn go(debugger: &mut Debugger, chosen: Move) -> Outcome {
    debugger.begin(chosen);
    debugger.proceed(usize::MAX).unwrap()
}

/// A debugger, with the words that the tests need.
struct Bench(Debugger);

impl Bench {
    /// It stands at the entry of a program, or of the first scenario of a file.
    fn new(fixture: &Fixture, path: &str) -> Self {
        let (db, file) = (&fixture.db, fixture.file(path).unwrap());
        let mut debugger = match path.ends_with(".scenario") {
            true => Debugger::of_scenario(db, &scenarios(db, file)[0]),
            false => Debugger::of_program(db, file, None).unwrap(),
        };
        go(&mut debugger, Move::Enter);
        Self(debugger)
    }

    /// The statement at which it stops, and what it says there.
    fn go(&mut self, chosen: Move) -> String {
        let outcome = go(&mut self.0, chosen);
        self.told(outcome)
    }

    fn told(&self, outcome: Outcome) -> String {
        let Outcome::Stopped(stop) = outcome else { return format!("{outcome:?}") };
        let text = self.0.calls(&stop.thread)[0].span.map_or("", |span| span.text(self.0.db()));
        format!("{} | {}", text.lines().next().unwrap_or_default(), stop.description)
    }

    fn at(&self) -> Viewpoint {
        Viewpoint { thread: self.0.stop().unwrap().thread.clone(), frame: 0 }
    }

    fn value(&mut self, text: &str) -> String {
        self.0
            .evaluate(&self.at(), text)
            .map_or_else(|reason| reason, |found| found.variable.value.unwrap().to_string())
    }

    fn watch(&mut self, name: &str) {
        let watched = self.0.watched(&self.at(), name).unwrap();
        self.0.set_breakpoints(vec![Breakpoint::plain(1, Trigger::Write(watched))]);
    }

    fn break_at(&mut self, text: &str, hit_count: Option<&str>) {
        let span = self.0.statements().into_iter().find(|span| span.text(self.0.db()).starts_with(text)).unwrap();
        let hit_count = hit_count.map(|text| text.parse().unwrap());
        self.0.set_breakpoints(vec![Breakpoint { hit_count, ..Breakpoint::plain(1, Trigger::Statement(span)) }]);
    }
}

const PLANT: &str = r#"
--- FILL.CL
SEQUENCE fill (APM; POINT S1)
  EXTERNAL LI1
  LOCAL title : STRING AT STR16(1)
  LOCAL tail : STRING AT STR8(2)
  LOCAL rounds : NUMBER AT NN(1)
  LOCAL pace : slow/fast AT FL(1)
PHASE one
  STEP begin
    SET title = "resin   grade A"
    SET tail = "grade B"
    SET rounds = 0
  STEP again
    SET rounds = rounds + 1
    WAIT 10 SECS
    IF rounds < 5 THEN GOTO STEP again
    WAIT LI1.PV > 3
END fill
--- SUM.CL
BLOCK sum (POINT A1; AT GENERAL)
  EXTERNAL FI1
  LOCAL total : NUMBER
  SET total = 1
  SET total = total + FI1.PV
  SET FI1.SP = total
END sum
--- fill.scenario
load FILL.CL
scenario "fills"
  set LI1.PV = 0
  follow LI1.PV from rounds after 3 s
  start fill
  expect fill ended within 5 min
"#;

#[test]
fn a_write_is_found_through_an_overlaid_string() {
    let fixture = Fixture::parse("", PLANT);
    for name in ["title", "tail"] {
        let mut bench = Bench::new(&fixture, "fill.scenario");
        bench.watch(name);
        let stops = [Move::Continue, Move::Continue, Move::Reverse].map(|chosen| bench.go(chosen));
        let statements = stops.each_ref().map(|stop| stop.split(" = ").next().unwrap());
        assert_eq!(statements, ["SET title", "SET tail", "SET title"], "{stops:?}");
    }
}

#[test]
fn what_the_plant_changes_is_told_after_it() {
    let fixture = Fixture::parse("", PLANT);
    let mut bench = Bench::new(&fixture, "fill.scenario");
    bench.watch("LI1.PV");
    let stops = [Move::Continue, Move::Continue, Move::Continue, Move::Reverse].map(|chosen| bench.go(chosen));
    expect![[r#"
        set LI1.PV = 0 | At 0:00:00 the scenario sets LI1.PV = 0
        expect fill ended within 5 min | At 0:00:04 the plant sets LI1.PV = 0
        expect fill ended within 5 min | At 0:00:05 the plant sets LI1.PV = 1
        expect fill ended within 5 min | At 0:00:04 the plant sets LI1.PV = 0"#]]
    .assert_eq(&stops.join("\n"));
    assert_eq!(bench.value("LI1.PV"), "0");
}

#[test]
fn a_variable_that_only_its_block_has_is_watched_too() {
    let fixture = Fixture::parse("", PLANT);
    let mut bench = Bench::new(&fixture, "SUM.CL");
    bench.0.enter("set FI1.PV = 2").unwrap();
    bench.watch("total");
    expect![[r#"
        SET total = 1 | At 0:00:01 A1/sum sets total = 1
        SET total = total + FI1.PV | At 0:00:01 A1/sum sets total = 3
        SET total = 1 | At 0:00:01 A1/sum sets total = 1"#]]
    .assert_eq(&[Move::Continue, Move::Continue, Move::Reverse].map(|chosen| bench.go(chosen)).join("\n"));
}

#[test]
fn hits_are_counted_from_the_start_in_both_directions() {
    let fixture = Fixture::parse("", PLANT);
    let mut bench = Bench::new(&fixture, "fill.scenario");
    bench.break_at("WAIT 10", None);
    bench.go(Move::Continue);
    bench.break_at("WAIT 10", Some("% 2"));
    let rounds = [Move::Continue, Move::Continue, Move::Reverse, Move::Continue].map(|chosen| {
        bench.go(chosen);
        bench.value("rounds")
    });
    assert_eq!(rounds, ["2", "4", "2", "4"]);
}

#[test]
fn what_was_typed_is_done_again_until_something_else_is_typed_before_it() {
    let fixture = Fixture::parse("", PLANT);
    let mut bench = Bench::new(&fixture, "fill.scenario");
    bench.break_at("WAIT 10", None);
    bench.go(Move::Continue);
    bench.go(Move::Continue);
    bench.0.enter("set rounds = 4").unwrap();
    bench.go(Move::Reverse);
    assert_eq!(bench.value("rounds"), "1");
    bench.go(Move::Continue);
    assert_eq!(bench.value("rounds"), "4");
    bench.go(Move::Reverse);
    bench.0.enter("set pace = fast").unwrap();
    bench.go(Move::Continue);
    assert_eq!(bench.value("rounds = 2 and pace = fast"), "On");
}

#[test]
fn the_operator_waits_for_the_end_of_a_turn() {
    let fixture = Fixture::parse("", PLANT);
    let mut bench = Bench::new(&fixture, "FILL.CL");
    assert!(matches!(bench.0.enter("stop fill"), Ok(Reply::Done(remark)) if remark.contains("turns")));
    assert!(bench.go(Move::Continue).contains("S1/fill has ended"));
    assert_eq!(bench.0.enter("confirm"), Err("no sequence waits for a message to be confirmed".to_owned()));
    bench.0.enter("start fill").unwrap();
    assert_eq!(bench.0.enter("wait 12.5 s"), Ok(Reply::Moving));
    bench.0.proceed(usize::MAX);
    bench.0.assign_to(&bench.at(), "rounds", "rounds + 10").unwrap();
    let question = bench.go(Move::Continue);
    bench.0.enter("set LI1.PV = 4").unwrap();
    expect![[r#"
        WAIT LI1.PV > 3 | nothing has given LI1.PV a value: in the debug console type `set LI1.PV = ...`, and continue
        fill | At 0:00:27 S1/fill has ended: type `save PATH` to keep this run as a scenario, or continue to finish
        scenario "a run of FILL.CL"
          load FILL.CL
          start S1/fill
          wait 1 s
          stop fill
          wait 1 s
          start fill
          wait 12.5 s
          set S1.NN(1) = 11
          set LI1.PV = 4
          wait 12.5 s
    "#]]
    .assert_eq(&format!("{question}\n{}\n{}", bench.go(Move::Continue), bench.0.story()));
}

#[test]
fn a_block_that_only_repeats_itself_comes_to_a_standstill() {
    let fixture = Fixture::parse("", PLANT);
    let mut bench = Bench::new(&fixture, "SUM.CL");
    bench.0.enter("set FI1.PV = 2").unwrap();
    bench.break_at("SET FI1.SP", Some("20"));
    assert_eq!(bench.go(Move::Continue), "SET FI1.SP = total | Breakpoint at 0:00:20");
    bench.0.set_breakpoints(Vec::new());
    assert!(matches!(go(&mut bench.0, Move::Continue), Outcome::Stopped(stop) if stop.reason == Reason::Idle));
}

#[test]
fn expressions_have_values_or_say_why_not() {
    let fixture = Fixture::parse("", PLANT);
    let mut bench = Bench::new(&fixture, "fill.scenario");
    bench.break_at("WAIT 10", None);
    bench.go(Move::Continue);
    let texts = [
        "-ROUNDS * (2 + 1.5e-1)",
        "S1.NN(rounds)",
        "not pace = fast && rounds >= 1",
        "pace = fsat",
        "pace < fast",
        "title = \"resin   grade B\"",
        "1 min 30 s / 2",
        "rounds = bad",
        "rounds = \"1\"",
        "fill in again",
        "fill in agian",
        "rounds = 1.05 +- 0.1",
        "rounds(2)",
        "@rounds",
        "rounds +",
        "\"open",
        "",
        "é(",
        "Off and nothing",
    ];
    expect![[r#"
        -ROUNDS * (2 + 1.5e-1) => -2.15
        S1.NN(rounds) => 1
        not pace = fast && rounds >= 1 => On
        pace = fsat => no loaded program, export or other command knows `fsat`
        pace < fast => SLOW has no order: only `=` and `<>` compare it
        title = "resin   grade B" => On
        1 min 30 s / 2 => 45 s
        rounds = bad => Off
        rounds = "1" => 1 and "1" are of different types
        fill in again => On
        fill in agian => this program has no phase, step or handler `agian`; did you mean `again`?
        rounds = 1.05 +- 0.1 => On
        rounds(2) => rounds has no part `2`
        @rounds => rounds is aimed at no variable
        rounds + => a name or a value is missing at the end
        "open => a string has no end
         => a name or a value is missing at the end
        é( => a name or a value is missing at the end
        Off and nothing => Off
    "#]]
    .assert_eq(&texts.map(|text| format!("{text} => {}\n", bench.value(text))).concat());
    assert!(bench.value(&"(".repeat(399)).contains("at most"));
    assert_eq!(bench.value(&format!("{}1", "-".repeat(398))), "1");
}
