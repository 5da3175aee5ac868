//! Hover, watch and the console, and the scenario that comes of what was typed.

use std::{
    fs,
    io::{ErrorKind, Write},
    path::{Path, PathBuf},
};

use anyhow::{Context, anyhow, bail};
use clextol_analysis::{
    TextSize,
    scenario::{Verb, loaded_paths, written_path},
};
use clextol_runner::debugger::{Debugger, Reply, Viewpoint};
use clextol_syntax::scenario::{self as syntax, COMMANDS, Piece, Slot};
use emmy_dap_types::{
    requests::{CompletionsArguments, EvaluateArguments},
    responses::{CompletionsResponse, EvaluateResponse},
    types::{CompletionItem, EvaluateArgumentsContext, InvalidatedAreas},
};
use serde::Deserialize;
use serde_json::{Value, json};

use super::adapter::Adapter;
use crate::workspace::{devices, paths};

const OWN_COMMANDS: &str = "save PATH\n    Writes the run so far as a scenario.\nEXPRESSION\n    Gives its value.";

#[derive(Deserialize)]
pub(super) struct Destination {
    path: Option<PathBuf>,
}

impl Adapter {
    pub(super) fn evaluate(&mut self, arguments: EvaluateArguments) -> anyhow::Result<EvaluateResponse> {
        self.stopped()?;
        let (at, text) = (self.viewpoint(arguments.frame_id)?, arguments.expression.trim());
        if !matches!(arguments.context, Some(EvaluateArgumentsContext::Repl)) {
            return self.value_of(&at, text);
        }
        // Several lines may be pasted at once.
        let mut reply = EvaluateResponse::default();
        for line in text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with("--")) {
            if self.is_moving() {
                self.client.complain(&format!("Time is passing, so `{line}` and what follows it were not done."));
                break;
            }
            reply = self.obey(&at, line)?;
        }
        Ok(reply)
    }

    fn value_of(&mut self, at: &Viewpoint, text: &str) -> anyhow::Result<EvaluateResponse> {
        let found = self.stopped()?.evaluate(at, text).map_err(|reason| anyhow!(reason))?;
        // Any word might be an EXTOL element that is reached through a string, so a slip must not look like one.
        if found.path.is_none() && found.variable.value.is_none() {
            bail!("`{text}` is no variable in sight, and nothing in the plant of that name has a value");
        }
        let shown = self.handles.shown(at, found.path, found.variable);
        let (result, type_field, variables_reference) = (shown.value, shown.type_field, shown.variables_reference);
        Ok(EvaluateResponse { result, type_field, variables_reference, ..<_>::default() })
    }

    fn obey(&mut self, at: &Viewpoint, line: &str) -> anyhow::Result<EvaluateResponse> {
        let (word, rest) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
        let (word, rest) = (word.to_ascii_lowercase(), rest.trim());
        let result = match word.as_str() {
            "save" => self.save(rest)?,
            "help" if rest.is_empty() => help(),
            _ if COMMANDS.iter().all(|form| form.pattern.split(' ').next() != Some(&word)) => {
                return self.value_of(at, line);
            }
            "set"
                if let Some((name, value)) = rest.split_once('=')
                    && is_only_in_frame(self.stopped()?, at, name) =>
            {
                self.stopped()?.assign_to(at, name, value).map_err(|reason| anyhow!(reason))?;
                self.after(Reply::Done(String::new()), false)
            }
            _ => match self.stopped()?.enter(line) {
                Ok(reply) => self.after(reply, word == "load"),
                // A variable may be called like a command.
                Err(reason) => return self.value_of(at, line).map_err(|_| anyhow!(reason)),
            },
        };
        Ok(EvaluateResponse { result, ..<_>::default() })
    }

    fn after(&mut self, reply: Reply, has_loaded: bool) -> String {
        if has_loaded {
            self.verify_anew();
        }
        let Reply::Done(remark) = reply else {
            self.tell_continued();
            return String::new();
        };
        self.invalidate(InvalidatedAreas::Variables);
        remark
    }

    pub(super) fn scenario(&mut self, Destination { path }: Destination) -> anyhow::Result<Value> {
        let debugger = self.debugger()?;
        Ok(json!({ "text": story_at(debugger, &located(debugger, &path.unwrap_or_else(|| "any.scenario".into()))) }))
    }

    fn save(&mut self, written: &str) -> anyhow::Result<String> {
        let (debugger, written) = (self.stopped()?, written.trim_matches('"'));
        if written.is_empty() {
            bail!("say where: `save PATH`");
        }
        let suffix = if written.to_ascii_lowercase().ends_with(".scenario") { "" } else { ".scenario" };
        let path = located(debugger, Path::new(&format!("{written}{suffix}")));
        if let Some(reason) = devices::refusal(Path::new(written)).or_else(|| devices::refusal(&path)) {
            bail!("{written}: {reason}");
        }
        let text = story_at(debugger, &path);
        match fs::File::create_new(&path).and_then(|mut file| file.write_all(text.as_bytes())) {
            Err(error) if error.kind() == ErrorKind::AlreadyExists => {
                bail!("`{}` exists already: choose another name", path.display())
            }
            written => written.with_context(|| format!("cannot write `{}`", path.display()))?,
        }
        Ok(format!("Saved as {}", path.display()))
    }

    pub(super) fn completions(&mut self, arguments: CompletionsArguments) -> anyhow::Result<CompletionsResponse> {
        let line = arguments.text.lines().last().unwrap_or_default();
        let cursor = self.sources.offset_in(line, arguments.column);
        let (word, expected) = syntax::expected_at(line, TextSize::new(cursor as u32));
        let (at, is_first) = (self.viewpoint(arguments.frame_id)?, line[..word.start().into()].trim().is_empty());
        let debugger = self.stopped()?;
        let (known, mut labels) = (debugger.vocabulary(), Vec::<String>::new());
        for piece in expected.iter().filter(|it| it.within.form.verb != Verb::Scenario).filter_map(|it| it.piece) {
            match piece {
                Piece::Slot(Slot::Name) => labels.extend(known.names.iter().map(|name| name.to_string())),
                Piece::Slot(Slot::Point) => labels.extend(known.points.iter().map(|name| name.to_string())),
                Piece::Slot(Slot::Program) => labels.extend(known.programs.iter().map(|it| it.name.to_string())),
                Piece::Slot(Slot::Part) => {
                    labels.extend(known.programs.iter().flat_map(|it| &it.parts).map(|it| it.to_string()))
                }
                piece => labels.extend(piece.words().map(String::from)),
            }
        }
        if is_first {
            labels.extend(["save", "help"].map(String::from));
            for scope in debugger.variables(&at, &[]) {
                let variables = debugger.variables(&at, std::slice::from_ref(&scope.name)).into_iter();
                labels.extend(
                    variables
                        .filter_map(|it| Debugger::expression_for(&[scope.name.clone(), it.name]))
                        .map(String::from),
                );
            }
        }
        labels.sort();
        labels.dedup();
        // Without a start, that many characters before the cursor are replaced.
        let length = Some(line[word].encode_utf16().count() as i64);
        Ok(CompletionsResponse {
            targets: labels.into_iter().map(|label| CompletionItem { label, length, ..<_>::default() }).collect(),
        })
    }
}

/// Whether it names a variable of the frame, which a scenario could not name so.
fn is_only_in_frame(debugger: &mut Debugger, at: &Viewpoint, name: &str) -> bool {
    let in_plant = debugger.evaluate(&Viewpoint::default(), name).ok().and_then(|found| found.variable.storage);
    debugger
        .evaluate(at, name)
        .is_ok_and(|it| it.path.is_some() && (in_plant.is_none() || it.variable.storage != in_plant))
}

fn help() -> String {
    let verbs = COMMANDS.chunk_by(|one, other| one.verb == other.verb).filter(|forms| forms[0].verb != Verb::Scenario);
    let entry = |forms: &[syntax::Form]| {
        format!(
            "{}    {}\n",
            forms.iter().map(|form| format!("{}\n", form.pattern)).collect::<String>(),
            forms[0].summary
        )
    };
    verbs.map(entry).collect::<String>() + OWN_COMMANDS
}

/// A path is counted from the folder of what was launched, as that of a `load` is.
fn located(debugger: &Debugger, path: &Path) -> PathBuf {
    paths::normalised(&debugger.home().path(debugger.db()).with_file_name("").join(path))
}

/// The run so far, for a file at `path`.
fn story_at(debugger: &Debugger, path: &Path) -> String {
    let (mut text, home) = (debugger.story(), debugger.home().path(debugger.db()));
    let loads = syntax::lines(&text).filter_map(|line| line.command.ok()).filter(|it| it.form.verb == Verb::Load);
    let ranges: Vec<_> = loads.map(|load| load.arguments[0].range).collect();
    for (range, loaded) in ranges.into_iter().zip(loaded_paths(home, &text)).rev() {
        let relative = paths::relative(&loaded, path.parent().unwrap_or(path));
        text.replace_range(std::ops::Range::<usize>::from(range), &written_path(&relative));
    }
    text
}
