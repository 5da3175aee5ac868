//! What can be typed after some commands, as in the debugger's console.

use smol_str::SmolStr;

use super::{Command, loads::Loads, stage::Stage};
use crate::{Db, File, Language, Span, base::cast::Actor, code::Value, extol};

#[derive(Clone, Debug)]
pub struct Vocabulary {
    pub programs: Vec<Program>,
    /// Of the storage that the programs use.
    pub names: Vec<SmolStr>,
    pub points: Vec<SmolStr>,
}

#[derive(Clone, Debug)]
pub struct Program {
    /// `POINT/program` or `UNIT/operation`.
    pub name: SmolStr,
    /// Its heading.
    pub span: Span,
    /// Its phases, steps and handlers.
    pub parts: Vec<SmolStr>,
    /// Those in which they and its heading stand.
    pub files: Vec<File>,
}

pub fn vocabulary(db: &dyn Db, from: File, earlier: &[Command]) -> Vocabulary {
    let loads = Loads::of_commands(earlier);
    let stage = Stage::new(db, from, &loads);
    let program = |actor: &Actor| Program {
        name: actor.name.clone(),
        span: actor.span,
        parts: actor.parts.iter().map(|(name, _)| name.clone()).collect(),
        files: actor.parts.iter().map(|(_, span)| span.file).chain([actor.span.file]).collect(),
    };
    Vocabulary {
        programs: stage.actors.iter().map(program).collect(),
        names: stage.names(),
        points: stage.points().into_iter().map(|(name, _)| name).collect(),
    }
}

/// The paths from a program's folder that `load` could take for it: the widest first, and the file itself last.
pub fn paths_to_load(db: &dyn Db, program: File) -> Vec<String> {
    let folders = if program.language(db) == Language::Extol { extol::folders_around(db, program) } else { Vec::new() };
    let heights = folders.iter().filter_map(|&folder| program.path(db).ancestors().skip(1).position(|it| it == folder));
    let way_up = |height| if height == 0 { ".".to_owned() } else { vec![".."; height].join("/") };
    heights.map(way_up).chain([written_path(program.name(db))]).collect()
}

/// A path as `load` takes it: in quotes, unless it is one word.
pub fn written_path(path: &str) -> String {
    let is_word = path.chars().all(|it| it.is_alphanumeric() || "._/$".contains(it));
    if is_word { path.to_owned() } else { Value::Text(path.into()).to_string() }
}
