//! However a debugger moves about in a run, and whatever it looks at, the run is the same.

use clextol_analysis::{
    Database, Language, files,
    scenario::{Scenario, scenarios, typed_command},
};
use clextol_runner::{
    Options, Progress, Session,
    debugger::{Breakpoint, Debugger, Filters, Move, Outcome, Reason, Reply, Thread, Trigger, Viewpoint, Watched},
};

use crate::{
    debugger::go,
    fixture::{Case, Fixture, cases, fixture_files},
};

/// Each scenario of the fixtures that can run, cut short, with random numbers of its own.
fn for_each_scenario(check: impl Fn(&Case, &Database, &Scenario, &mut fastrand::Rng)) {
    let mut random = fastrand::Rng::with_seed(1);
    for case in fixture_files("runs", "runs").iter().flat_map(|it| cases(&std::fs::read_to_string(it).unwrap())) {
        let db = &Fixture::new(&case.files).db;
        let stories = files(db).iter().filter(|file| file.language(db) == Language::Scenario);
        for mut scenario in stories.flat_map(|&file| scenarios(db, file)).filter(|it| it.refusal.is_none()) {
            if scenario.commands.iter().all(|command| !command.text.starts_with("assume limit")) {
                scenario.commands.insert(0, typed_command(db, scenario.span.file, &[], "assume limit = 3000").unwrap());
                check(&case, db, &scenario, &mut random);
            }
        }
    }
}

fn unfiltered(db: &Database, scenario: &Scenario) -> Debugger {
    let mut debugger = Debugger::of_scenario(db, scenario);
    debugger.set_filters(Filters::NONE);
    debugger
}

/// All that a user can see of a thread.
fn sight(debugger: &mut Debugger, thread: &Thread) -> String {
    let at = Viewpoint { thread: thread.clone(), frame: 0 };
    let scopes: Vec<_> =
        debugger.variables(&at, &[]).into_iter().map(|it| debugger.variables(&at, &[it.name])).collect();
    format!("{:?}", (debugger.threads(), debugger.calls(thread), debugger.session().event_count(), scopes))
}

fn trace(session: &Session) -> Vec<String> {
    session.events(0).iter().map(|event| format!("{event:?}")).collect()
}

#[test]
fn pausing_looking_and_going_back_change_nothing() {
    for_each_scenario(|case, db, scenario, random| {
        let name = format!("{}{}", case.heading, scenario.name);
        let (mut debugger, mut seen) = (unfiltered(db, scenario), Vec::<(Thread, String)>::new());
        let mut outcome = go(&mut debugger, Move::Enter);
        for _ in 0..random.usize(..60) {
            let Outcome::Stopped(stop) = outcome.clone() else { break };
            seen.push((stop.thread.clone(), sight(&mut debugger, &stop.thread)));
            let earlier = seen[..seen.len() - 1].iter().rposition(|(thread, _)| *thread == stop.thread);
            outcome = match earlier.filter(|_| random.u8(..8) == 0) {
                Some(earlier) => {
                    let outcome = go(&mut debugger, Move::StepBack(stop.thread.clone()));
                    assert_eq!(sight(&mut debugger, &stop.thread), seen[earlier].1, "{name}");
                    seen.truncate(earlier);
                    outcome
                }
                None => go(&mut debugger, Move::StepIn(None)),
            };
        }
        if let Outcome::Stopped(_) = outcome {
            outcome = go(&mut debugger, Move::Continue);
        }

        let options = Options { keeps_trace: true, is_debugged: true, ..Options::default() };
        let mut straight = Session::new(db, &scenario.commands, &options);
        let (progress, debugged) = (straight.run(), trace(debugger.session()));
        match (progress, outcome) {
            (Progress::Passed, Outcome::Ended { has_passed: true }) => assert_eq!(debugged, trace(&straight), "{name}"),
            // After a halt the debugger stands at the station before it.
            (Progress::Failed(failure), Outcome::Ended { has_passed: false }) => {
                assert!(trace(&straight).starts_with(&debugged), "{name}");
                assert!(debugger.take_output().iter().any(|output| output.text == failure.message), "{name}");
            }
            different => panic!("{name}: {different:?}"),
        }
    });
}

#[test]
fn a_run_that_is_saved_anywhere_passes() {
    for_each_scenario(|case, db, scenario, random| {
        let mut debugger = unfiltered(db, scenario);
        let steps = (0..random.usize(1..200)).map(|_| go(&mut debugger, Move::StepIn(None)));
        _ = steps.take_while(|outcome| matches!(outcome, Outcome::Stopped(_))).count();
        let (story, mut all) = (debugger.story(), case.files.clone());
        let passes = matches!(Session::new(db, &scenario.commands, &Options::default()).run(), Progress::Passed);
        assert!(!passes || !story.contains("cannot repeat"), "{}{story}", case.heading);
        let path = scenario.span.file.path(db);
        let own = all.iter_mut().find(|(own, _)| path.ends_with(own)).unwrap();
        own.1 = story.clone();
        let own = own.0.clone();
        let fixture = Fixture::new(&all);
        let saved = scenarios(&fixture.db, fixture.file(&own).unwrap()).remove(0);
        assert!(saved.refusal.is_none(), "{}{story}{:?}", case.heading, saved.refusal);
        let progress = Session::new(&fixture.db, &saved.commands, &Options::default()).run();
        assert!(matches!(progress, Progress::Passed), "{}{story}{progress:?}", case.heading);
    });
}

#[test]
fn going_back_meets_the_stops_of_going_forward() {
    for_each_scenario(|case, db, scenario, random| {
        let mut debugger = Debugger::of_scenario(db, scenario);
        let mut straight = Session::new(db, &scenario.commands, &Options::default());
        straight.run();
        let stored = straight.latest_events().into_iter().filter_map(|event| event.storage).take(2);
        let triggers = stored.map(|name| Trigger::Write(Watched::Storage(name)));
        let triggers = triggers.chain(random.choice(debugger.statements()).map(Trigger::Statement));
        // Two breakpoints that one statement meets make one stop, so the id says nothing.
        debugger.set_breakpoints(triggers.map(|trigger| Breakpoint::plain(0, trigger)).collect());
        let mut stop_after = |chosen| match go(&mut debugger, chosen) {
            Outcome::Stopped(stop) if stop.reason != Reason::Entry => {
                Some((stop.reason, debugger.session().event_count()))
            }
            _ => None,
        };
        let mut forward: Vec<_> = (0..6).map_while(|_| stop_after(Move::Continue)).collect();
        if forward.len() == 6 {
            forward.pop();
            let backward: Vec<_> = (0..7).map_while(|_| stop_after(Move::Reverse)).collect();
            forward.reverse();
            assert_eq!(forward, backward, "{}{}", case.heading, scenario.name);
        }
    });
}

#[test]
fn any_command_may_be_typed_anywhere_and_is_replayed() {
    for_each_scenario(|case, db, scenario, random| {
        let mut debugger = Debugger::of_scenario(db, scenario);
        let programs = debugger.vocabulary().programs;
        let verbs = ["stop", "start", "hold", "resume", "unload", "restart", "shutdown", "relink"];
        let operations = programs.iter().flat_map(|program| verbs.map(|verb| format!("{verb} {}", program.name)));
        let texts: Vec<_> = scenario.commands.iter().map(|command| command.text.clone()).chain(operations).collect();
        debugger.set_filters(Filters { programs: false, expectations: true });
        for _ in 0..40 {
            let Outcome::Stopped(stop) = go(&mut debugger, Move::StepIn(None)) else { return };
            if stop.reason != Reason::Step || random.u8(..4) > 0 {
                continue;
            }
            let text = &texts[random.usize(..texts.len())];
            if debugger.enter(text) == Ok(Reply::Moving) {
                let Some(Outcome::Stopped(_)) = debugger.proceed(usize::MAX) else { return };
            }
            // Once time has passed this is refused, and what is refused is undone by a replay.
            let before = trace(debugger.session());
            debugger.enter("assume date = \"2001-01-01\"").ok();
            assert!(trace(debugger.session()).starts_with(&before), "{}{}: {text}", case.heading, scenario.name);
        }
    });
}
