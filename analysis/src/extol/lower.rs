//! From models to code, and which files of a tree a `load` brings.

mod constants;
mod expressions;
mod formats;
mod statements;
mod types;
mod uses;

use std::{path::Path, sync::Arc};

use clextol_syntax::extol::table::{Slot, Verb};
use rustc_hash::FxHashSet;
use smol_str::SmolStr;

use self::types::Types;
use super::{
    code::{ByName, Code, Operation, Routine, Unit, Use, Variable},
    model::{Meaning, Program, VariableId, position},
    resolve,
    source::{Source, layout::FileKind, tree::Context},
};
use crate::{
    Db, File, Language,
    base::{file_names::name_of, workspace::files_in},
    table::Role,
};

/// What the files at or below `path` bring, and the files whose errors would spoil it. `None` if there are none.
pub(crate) fn code_at(db: &dyn Db, path: &Path) -> Option<(Code, Vec<File>)> {
    let below = |is_it: &dyn Fn(&Path) -> bool| {
        let files = files_in(db, Language::Extol).filter(|file| !file.is_built_in(db));
        files.filter(|file| file.paths(db).any(|own| own.ancestors().any(is_it))).collect::<Vec<_>>()
    };
    let mut files = below(&|other| other == path);
    if files.is_empty() {
        // A scenario that was written on Windows may spell a path in another letter case.
        files = below(&|other| other.as_os_str().eq_ignore_ascii_case(path));
    }
    let mut contexts: Vec<_> = files.iter().map(|&file| Context::of(db, file)).collect();
    if contexts.iter().any(|context| context.kind != FileKind::Lone) {
        contexts.retain(|context| context.kind != FileKind::Lone);
    }
    contexts.sort_by_key(|context| context.file.path(db));
    let mut loading = Loading { db, code: Code::default(), needed: Vec::new() };
    contexts.iter().for_each(|&context| loading.add(context));
    loading.needed.sort_by_key(|file| file.path(db));
    loading.needed.dedup();
    (!contexts.is_empty()).then_some((loading.code, loading.needed))
}

struct Loading<'db> {
    db: &'db dyn Db,
    code: Code,
    needed: Vec<File>,
}

impl Loading<'_> {
    fn add(&mut self, context: Context<'_>) {
        let db = self.db;
        for (name, unit) in &context.tree.units {
            self.code.units.entry(name.clone()).or_insert_with(|| Unit {
                span: unit.first_file().map(|file| file.span(<_>::default())),
                variables: unit.variables.map(|file| unit_variables(db, file).clone()).unwrap_or_default(),
                operations: ByName::new(),
            });
        }
        self.needed.extend(context.strings().chain(context.tree.structures).chain([context.file]));
        self.needed.extend(context.unit.and_then(|unit| unit.variables));
        match context.kind {
            FileKind::Subroutine => self.bring(context, vec![context.file]),
            FileKind::MainStep | FileKind::HoldStep | FileKind::Lone => self.add_step(context),
            FileKind::Strings | FileKind::Structures | FileKind::UnitVariables => {}
        }
    }

    /// A file in no tree is the one step of an operation of its name, and its folder is the unit.
    fn add_step(&mut self, context: Context<'_>) {
        let folder = context.unit.map(|unit| &*unit.folder).or(context.file.path(self.db).parent());
        let name = context.operation.map_or(context.name, |operation| name_of(&operation.folder));
        let lone = || Unit { span: None, variables: Arc::default(), operations: ByName::new() };
        let unit = self.code.units.entry(folder.map_or("", name_of).into()).or_insert_with(lone);
        let Operation { main, hold } = unit.operations.entry(name.into()).or_default();
        let steps = if context.kind == FileKind::HoldStep { &mut *hold } else { main };
        steps.insert(context.name.into(), routine(self.db, context.file).clone());
        let pair = context.operation.and_then(|operation| operation.hold.get(context.name)).copied();
        hold.extend(pair.map(|file| (context.name.into(), routine(self.db, file).clone())));
        self.bring(context, pair.into_iter().chain([context.file]).collect());
    }

    /// Adds what these routines need of their tree.
    fn bring(&mut self, Context { tree, .. }: Context<'_>, mut pending: Vec<File>) {
        while let Some(file) = pending.pop() {
            let routine = routine(self.db, file);
            if Context::of(self.db, file).kind == FileKind::Subroutine
                && self.code.subroutines.insert(routine.name.clone(), routine.clone()).is_some()
            {
                continue;
            }
            self.needed.push(file);
            for (used, _) in &routine.uses {
                if let Use::Unit(name) = used {
                    self.needed.extend(tree.units.get(name).and_then(|unit| unit.variables));
                }
            }
            let calls = routine.instructions.iter().filter(|it| it.phrase.verb == Verb::Call);
            pending.extend(calls.filter_map(|call| tree.subroutines.get(call.phrase.name())));
        }
    }
}

#[salsa::tracked]
fn unit_variables(db: &dyn Db, file: File) -> Arc<[Variable]> {
    let source = Source::of(db, Context::of(db, file));
    let program = resolve::declarations(db, &source);
    Types::of(&program.structures).unit_variables(&program).into()
}

/// What has an error becomes an instruction that stops the run.
#[salsa::tracked]
fn routine(db: &dyn Db, file: File) -> Arc<Routine> {
    let source = Source::of(db, Context::of(db, file));
    let program = resolve::model(db, &source);
    let types = Types::of(&program.structures);
    let (instructions, labels) = statements::lowered(&program, &types);
    let version = program.statements_of(&[Verb::Version]).find_map(|it| program.string(it, Slot::Version));
    Arc::new(Routine {
        name: source.context.name.into(),
        span: instructions.first().map_or(file.span(<_>::default()), |first| first.span),
        variables: types.variables(&program.variables),
        parameters: parameters(&program).map(position).collect(),
        changed_parameters: changed_parameters(&program),
        hides_variable: program
            .unit_variables
            .is_some_and(|all| program.variables.names().any(|it| all.get(it).is_some())),
        instructions,
        labels,
        version: version.map(|text| SmolStr::new(text.value())),
        constants: constants::of(db, &program),
        uses: uses::of(&program),
    })
}

fn parameters(program: &Program<'_>) -> impl Iterator<Item = VariableId> {
    let begin = program.statements_of(&[Verb::Begin]).take(1);
    let named = begin.flat_map(|begin| program.values(begin, Slot::Parameters));
    named.filter_map(|parameter| program.own_variable(parameter))
}

fn changed_parameters(program: &Program<'_>) -> Vec<usize> {
    let body = program.statements.values().filter(|statement| statement.verb != Verb::Begin);
    let stored =
        body.flat_map(|statement| program.mentions_of(statement)).filter_map(|it| match (&it.meaning, it.role) {
            (&Meaning::Variable(id), Role::Write) if program.variables[id].ty.target().is_none() => Some(id),
            _ => None,
        });
    let stored: FxHashSet<_> = stored.collect();
    parameters(program).enumerate().filter(|(_, id)| stored.contains(id)).map(|(place, _)| place).collect()
}
