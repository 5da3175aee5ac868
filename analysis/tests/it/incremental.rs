//! What an edit does not make run again.

use std::{
    collections::BTreeSet,
    sync::{Arc, Mutex},
};

use clextol_analysis::{Database, diagnostics, files, table_of, xref};
use salsa::{EventKind, plumbing::AsId};

use crate::{fixture::Fixture, probe};

/// `{@}` is in a body. It is before what other files refer to wherever it can be, so that those places move.
const PLANT: &[(&str, &str)] = &[
    (
        "am/DEFS.CL",
        "PACKAGE\nENUMERATION gear = slow/fast\nPARAM_LIST drive\nPARAMETER speed : gear\nEND drive\nEND PACKAGE\n",
    ),
    ("am/SPAN.CL", "LOCAL span = 100\n"),
    (
        "am/ONE.CL",
        "BLOCK one (GENERIC drive; AT General)\n%INCLUDE_SOURCE span\n{@}SET speed = fast\nSEND: span\nEND one\n",
    ),
    (
        "am/TWO.CL",
        "BLOCK two (GENERIC drive; AT General)\n%INCLUDE_SOURCE span\nSET speed = slow\nSEND: span\nEND two\n",
    ),
    ("apm/FILL.CL", "SEQUENCE fill (APM; POINT R1)\nEXTERNAL TC1\nPHASE go\n{@}SET TC1.SP = 1\nEND fill\n"),
    ("apm/HEAT.CL", "SEQUENCE heat (APM; POINT R2)\nEXTERNAL TC1\nPHASE go\nSET TC1.SP = 2\nEND heat\n"),
    ("apm/FILL.LS", "1 SEQUENCE fill (APM; POINT R1)\nNo errors detected\n"),
    ("apm/HEAT.LS", "1 SEQUENCE heat (APM; POINT R2)\nNo errors detected\n"),
    ("extol/strings", "#define POLL 2\n"),
    ("extol/subs/settle", "begin subroutine\n{@}wait POLL seconds\nreturn from subroutine\n"),
    ("extol/R1/unitvars", "float volume\n"),
    ("extol/R1/dose/main/fill", "{@}call subroutine settle\nlet volume = 1.0\n"),
    ("extol/R1/dose/main/drain", "call subroutine settle\nlet volume = 0.0\n"),
];

/// Opens every file, edits each marked one in turn, and lists the other files that `ask` then runs a query of.
fn disturbed(ask: fn(&Database)) -> Vec<String> {
    let runs = Arc::new(Mutex::new(Vec::new()));
    let observed = runs.clone();
    let db = Database::observed(move |event| {
        if let EventKind::WillExecute { database_key } = event.kind {
            observed.lock().unwrap().push(database_key.key_index());
        }
    });
    let texts: Vec<_> = PLANT.iter().map(|(path, text)| (path.to_string(), text.replace("{@}", ""))).collect();
    let mut fixture = Fixture::within(db, &texts);
    files(&fixture.db).to_vec().into_iter().for_each(|file| fixture.db.expect_edits(file));
    // As an editor does for an open file. The first hover fills indexes that nothing else needs.
    files(&fixture.db).iter().for_each(|&file| _ = table_of(&fixture.db, file));
    ask(&fixture.db);

    let mut disturbed = BTreeSet::new();
    for (path, offset) in PLANT.iter().filter_map(|(path, text)| Some((path, text.find("{@}")?))) {
        let file = fixture.file(path).unwrap();
        runs.lock().unwrap().clear();
        let statement = if path.starts_with("extol") { "wait 1 seconds\n" } else { "SEND: \"typed\"\n" };
        probe::edit(&mut fixture.db, file, offset, 0, statement);
        let db = &fixture.db;
        ask(db);

        let runs = runs.lock().unwrap();
        assert!(runs.contains(&file.as_id()), "{path} was not looked at again");
        let name = |id| files(db).iter().find(|file| file.as_id() == id).map_or("the workspace", |file| file.name(db));
        let others = runs.iter().filter(|&&id| id != file.as_id());
        disturbed.extend(others.map(|&id| format!("{} disturbs {}", file.name(db), name(id))));
    }
    disturbed.into_iter().collect()
}

#[test]
fn an_edit_inside_a_body_checks_no_other_file_again() {
    let check_all = |db: &Database| files(db).iter().for_each(|&file| _ = diagnostics(db, file));
    assert_eq!(disturbed(check_all), [""; 0]);
}

#[test]
fn an_edit_inside_a_body_reads_no_other_program_for_the_plants_tree() {
    assert_eq!(disturbed(|db| _ = xref::tree_stamp(db)), [""; 0]);
}

/// A caller's table holds the subroutine's place and comment, so it is made anew when it is next asked for.
#[test]
fn an_edit_inside_a_body_outdates_only_the_tables_that_point_into_it() {
    assert_eq!(disturbed(|db| _ = probe::view(db)), ["settle disturbs drain", "settle disturbs fill"]);
}

/// Each expansion is parsed as an edit to the one before.
#[test]
fn typing_among_substitutions_gives_what_a_fresh_check_gives() {
    let step = "declare temporary variable n of type integer\nwait POLL seconds\nlet n = POLL + TWICE\n";
    let texts =
        [("strings", "#define POLL 2\n#define TWICE POLL * 2\n"), ("R1/unitvars", ""), ("R1/dose/main/fill", step)];
    let mut fixture = Fixture::new(&texts.map(|(path, text)| (path.to_owned(), text.to_owned())));
    let (file, start) = (fixture.file("R1/dose/main/fill").unwrap(), step.find("wait").unwrap());
    let typed = "#define POLL 3\nif n > TWICE is true then /* POLL */ wait POLL seconds endif\n";
    for offset in 0..typed.len() {
        probe::edit(&mut fixture.db, file, start + offset, 0, &typed[offset..=offset]);
        probe::equals_a_fresh_one(&fixture.db);
    }
}
