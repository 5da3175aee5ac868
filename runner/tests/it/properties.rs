//! No program and no scenario, however it is damaged, makes a run panic or hang, and every run can be repeated.

use std::sync::LazyLock;

use clextol_analysis::{Language, files, scenario::scenarios};
use clextol_runner::{Options, Session};
use proptest::{
    prelude::*,
    sample::Index,
    test_runner::{Config, RngSeed},
};

use crate::fixture::{Case, Fixture, cases, fixture_files};

static CASES: LazyLock<Vec<Case>> = LazyLock::new(|| {
    let all = fixture_files("runs", "runs").into_iter().flat_map(|path| cases(&std::fs::read_to_string(path).unwrap()));
    all.filter(|case| !case.files.is_empty()).collect()
});

const EXTREMES: [&str; 10] = ["0", "1", "0.5", "(-1)", "-1", "32768", "99999999999", "1.0e38", "1.0e-44", "2147483647"];

/// Most damage draws an error, and a program with errors does not run. These kinds often leave a valid one.
#[derive(Clone, Debug)]
enum Mutation {
    Number(Index, Index),
    Word(Index, Index),
    DropLine(Index),
    CopyLine(Index, Index),
}

fn mutations() -> impl Strategy<Value = Vec<(Index, Mutation)>> {
    let mutation = prop_oneof![
        3 => any::<(Index, Index)>().prop_map(|(at, with)| Mutation::Number(at, with)),
        2 => any::<(Index, Index)>().prop_map(|(at, with)| Mutation::Word(at, with)),
        1 => any::<Index>().prop_map(Mutation::DropLine),
        1 => any::<(Index, Index)>().prop_map(|(from, to)| Mutation::CopyLine(from, to)),
    ];
    prop::collection::vec((any::<Index>(), mutation), 1..4)
}

fn mutated(text: &str, mutation: &Mutation) -> Option<String> {
    let words = || text.split(|it: char| !it.is_ascii_alphanumeric() && it != '_').filter(|word| !word.is_empty());
    let chosen = |all: Vec<&str>, at: &Index| {
        let part = all.get(at.index(all.len().max(1)))?;
        Some((part.as_ptr().addr() - text.as_ptr().addr(), part.len()))
    };
    let lines = || text.split_inclusive('\n').collect::<Vec<_>>();
    let ((start, length), new) = match mutation {
        Mutation::Number(at, with) => {
            (chosen(words().filter(|it| it.parse::<u32>().is_ok()).collect(), at)?, *with.get(&EXTREMES))
        }
        Mutation::Word(at, with) => (chosen(words().collect(), at)?, *with.get(&words().collect::<Vec<_>>())),
        Mutation::DropLine(at) => (chosen(lines(), at)?, ""),
        Mutation::CopyLine(from, to) => ((chosen(lines(), to)?.0, 0), *from.get(&lines())),
    };
    Some([&text[..start], new, &text[start + length..]].concat())
}

fn config() -> Config {
    let cases = std::env::var("PROPTEST_CASES").ok().and_then(|cases| cases.parse().ok()).unwrap_or(300);
    Config { cases, rng_seed: RngSeed::Fixed(17), failure_persistence: None, ..Config::default() }
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn a_damaged_case_runs_to_an_end_and_gives_the_same_twice(case: Index, mutations in mutations()) {
        let mut texts = case.get(&CASES).files.clone();
        for (file, mutation) in &mutations {
            let text = &mut file.get_mut(&mut texts).1;
            *text = mutated(text, mutation).unwrap_or_else(|| text.clone());
        }
        let db = &Fixture::new(&texts).db;
        let stories = files(db).iter().filter(|file| file.language(db) == Language::Scenario);
        // Even what is refused is run: users can silence an error, and must not be able to crash the runner so.
        for mut scenario in stories.flat_map(|&file| scenarios(db, file)) {
            scenario.commands.retain(|command| !command.text.starts_with("assume limit"));
            let run = || {
                let mut session = Session::new(db, &scenario.commands, &Options { limit: 20_000, ..Options::default() });
                format!("{:?}", (session.run(), session.now(), session.programs(), session.latest_events()))
            };
            prop_assert_eq!(run(), run());
        }
    }
}

/// Turns that would change nothing are left out, unless a debugger is there.
#[test]
fn leaving_out_idle_turns_changes_no_event() {
    for case in CASES.iter() {
        let db = &Fixture::new(&case.files).db;
        let stories = files(db).iter().filter(|file| file.language(db) == Language::Scenario);
        for scenario in stories.flat_map(|&file| scenarios(db, file)).filter(|scenario| scenario.refusal.is_none()) {
            let [quick, full] = [false, true].map(|is_debugged| {
                let options = Options { keeps_trace: true, is_debugged, limit: 100_000 };
                let mut session = Session::new(db, &scenario.commands, &options);
                let is_cut_short = format!("{:?}", session.run()).contains("its limit of");
                let events = session
                    .events(0)
                    .into_iter()
                    .map(|event| format!("{} {:?} {}", event.time, event.program, event.text));
                (!is_cut_short).then(|| events.collect::<Vec<_>>())
            });
            if quick.is_some() && full.is_some() {
                assert_eq!(quick, full, "{}{}", case.heading, scenario.name);
            }
        }
    }
}
