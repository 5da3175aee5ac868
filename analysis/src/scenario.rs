//! Scenarios, resolved against the programs that they load. `check`, the editors and the runner all read this.

mod editor;
mod loads;
mod model;
mod resolve;
mod stage;
mod syntax_errors;
mod vocabulary;

use std::path::{Path, PathBuf};

pub use clextol_syntax::scenario::Verb;
use clextol_syntax::scenario::{self as syntax, Line};

use self::{
    loads::Loads,
    resolve::{Fault, Resolver},
    stage::Stage,
};
pub use self::{
    model::{Argument, Command, Scenario},
    vocabulary::{Program, Vocabulary, paths_to_load, vocabulary, written_path},
};
use crate::{
    Completions, Database, Db, Diagnostic, File, Level, TextSize,
    base::{diagnostic::Report, frontend::Frontend},
    rules,
    table::Table,
};

pub(crate) struct Scenarios;

impl Frontend for Scenarios {
    fn analyse(&self, db: &dyn Db, file: File, report: &mut Report, table: Option<&mut Table>) {
        resolved(db, file, report);
        let Some(table) = table else { return };
        let mut is_first = true;
        each_story(db, file, |stage, prelude, own| {
            if std::mem::take(&mut is_first) {
                editor::table::fill(stage, prelude, table);
            }
            editor::table::fill(stage, own, table);
        });
    }

    fn complete(&self, db: &Database, file: File, offset: TextSize) -> Completions {
        let (replaced, expected) = syntax::expected_at(file.text(db), offset);
        let lines: Vec<_> = syntax::lines(file.text(db)).collect();
        let (prelude, stories) = split(&lines);
        let own = stories.take_while(|own| own[0].range.start() <= offset).last().unwrap_or_default();
        let loads = Loads::of_lines(db, file, prelude.iter().chain(own));
        Completions { replaced, items: editor::completion::offers(&Stage::new(db, file, &loads), &expected) }
    }
}

/// The scenarios of a file, in order. A file without any has one that is refused.
pub fn scenarios(db: &dyn Db, file: File) -> Vec<Scenario> {
    resolved(db, file, &mut Report::default())
}

/// The files and folders that the scenarios in `text`, which is at `path`, load.
pub fn loaded_paths(path: &Path, text: &str) -> Vec<PathBuf> {
    let loads = syntax::lines(text).filter_map(|line| line.command.ok()).filter(|it| it.form.verb == Verb::Load);
    loads.map(|load| loads::located(path, load.arguments[0].text())).collect()
}

/// Resolves a line that is typed after the `earlier` commands. A path is relative to `from`.
pub fn typed_command(db: &dyn Db, from: File, earlier: &[Command], text: &str) -> Result<Command, String> {
    let line = syntax::lines(text).next().ok_or("there is no command in this line")?;
    let phrase = line.command.map_err(|failure| syntax_errors::fault(&failure).told())?;
    typed(db, from, earlier, text, &phrase)
}

/// The same for a condition.
pub fn typed_condition(db: &dyn Db, from: File, earlier: &[Command], text: &str) -> Result<Command, String> {
    let phrase = syntax::condition(text).map_err(|failure| syntax_errors::fault(&failure).told())?;
    typed(db, from, earlier, text, &phrase)
}

/// The same for the name of some storage.
pub fn typed_name(db: &dyn Db, from: File, earlier: &[Command], name: &str) -> Result<crate::code::Storage, String> {
    let loads = Loads::of_commands(earlier);
    let stage = Stage::new(db, from, &loads);
    Resolver::after(&stage, earlier, name).storage(name, <_>::default()).map_err(Fault::told)
}

fn typed(
    db: &dyn Db,
    from: File,
    earlier: &[Command],
    text: &str,
    phrase: &syntax::Phrase<'_>,
) -> Result<Command, String> {
    let mut loads = Loads::of_commands(earlier);
    loads.add(db, from, phrase);
    let stage = Stage::new(db, from, &loads);
    // What else is wrong may only seem so because the program has errors.
    if let Some((_, Diagnostic { span, message, .. })) = loads.errors.first() {
        let (name, line) = (span.file.name(db), span.file.text(db)[..span.range.start().into()].split('\n').count());
        return Err(format!("the program has an error: {name}:{line}: {message}"));
    }
    Resolver::after(&stage, earlier, text).command(phrase).map_err(Fault::told)
}

/// The lines before the first scenario, and those of each.
fn split<'l>(lines: &'l [Line<'l>]) -> (&'l [Line<'l>], impl Iterator<Item = &'l [Line<'l>]>) {
    let is_heading = |line: &Line<'_>| match &line.command {
        Ok(command) => command.form.verb == Verb::Scenario,
        Err(failure) => failure.expected.iter().all(|it| it.within.form.verb == Verb::Scenario),
    };
    let (prelude, stories) = lines.split_at(lines.iter().position(is_heading).unwrap_or(lines.len()));
    (prelude, stories.chunk_by(move |_, next| !is_heading(next)))
}

/// Shows `visit` each scenario's programs, the lines before the first, and its own. A file without any has one that is
/// empty.
fn each_story(db: &dyn Db, file: File, mut visit: impl FnMut(&Stage<'_>, &[Line<'_>], &[Line<'_>])) {
    let lines: Vec<_> = syntax::lines(file.text(db)).collect();
    let (prelude, stories) = split(&lines);
    let shared_loads = Loads::of_lines(db, file, prelude.iter());
    let shared_stage = Stage::new(db, file, &shared_loads);
    for own in stories.chain((prelude.len() == lines.len()).then_some(&[][..])) {
        if own.iter().flat_map(|line| &line.command).any(|command| command.form.verb == Verb::Load) {
            let loads = Loads::of_lines(db, file, prelude.iter().chain(own));
            visit(&Stage::new(db, file, &loads), prelude, own);
        } else {
            visit(&shared_stage, prelude, own);
        }
    }
}

fn resolved(db: &dyn Db, file: File, report: &mut Report) -> Vec<Scenario> {
    let mut scenarios = Vec::new();
    each_story(db, file, |stage, prelude, own| {
        let scenario = story(stage, prelude, own, report);
        scenarios.push(if own.is_empty() { without_heading(scenario, report) } else { scenario });
    });
    same_names(&scenarios, report);
    scenarios
}

fn story(stage: &Stage<'_>, prelude: &[Line<'_>], own: &[Line<'_>], report: &mut Report) -> Scenario {
    let (file, lines) = (stage.file, prelude.iter().chain(own));
    let mut resolver = Resolver::of_story(stage, lines.clone().flat_map(|line| &line.command));
    let (mut commands, mut refusal) = (Vec::new(), None);
    for line in lines {
        let span = file.span(line.range);
        match line.command.as_ref().map_err(syntax_errors::fault).and_then(|phrase| resolver.command(phrase)) {
            Ok(command) => commands.push(Command { span: Some(span), ..command }),
            Err(fault) => _ = refusal.get_or_insert((span, fault.report(file, report))),
        }
    }
    // What is unknown may only seem so because the program has errors, so these come first.
    let broken = stage.loads.errors.first().map(|(load, error)| (file.span(*load), error.clone()));
    let heading =
        commands.iter().position(|command| command.verb == Verb::Scenario).map(|index| commands.remove(index));
    Scenario {
        name: heading.and_then(|heading| heading.text_at(0).map(str::to_owned)).unwrap_or_default(),
        span: file.span(own.first().map(|line| line.range).unwrap_or_default()),
        commands,
        refusal: broken.or(refusal),
    }
}

/// A file in which nothing runs must not seem to pass.
fn without_heading(prelude: Scenario, report: &mut Report) -> Scenario {
    let refusal = prelude.refusal.unwrap_or_else(|| {
        let message = "nothing here is run, since no line begins a scenario: add `scenario \"NAME\"`";
        (prelude.span, report.add(&rules::MISPLACED_STATEMENT, prelude.span, message).at_most(Level::Warning).clone())
    });
    Scenario { refusal: Some(refusal), ..prelude }
}

/// A scenario is chosen by its name.
fn same_names(scenarios: &[Scenario], report: &mut Report) {
    let mut first = rustc_hash::FxHashMap::default();
    for scenario in scenarios.iter().filter(|scenario| !scenario.name.is_empty()) {
        let earlier = *first.entry(&scenario.name).or_insert(scenario.span);
        if earlier != scenario.span {
            let found = report.add(&rules::DUPLICATE_NAME, scenario.span, "an earlier scenario has this name");
            found.at_most(Level::Warning).related(earlier, "the earlier one");
        }
    }
}
