//! Makes [`Code`] of a model.

mod expressions;
mod statements;
mod types;

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{
    code::{self, Action, Code, Custom, Home, Owner, Passing, Place, PlaceId, Section},
    model::{
        AttributeKind, Body, CustomGroup, EntityId, EntityKind, ExpressionId, ExpressionKind, Mode, Program, Run,
        StatementId, Unit,
    },
    resolve,
    source::{Source, key},
};
use crate::{
    Db, File,
    base::{diagnostic::Report, storage::Value},
    plant::Plant,
};

/// None if the file holds no code. What has an error becomes an instruction that stops the run.
#[salsa::tracked]
pub(crate) fn code_of(db: &dyn Db, file: File) -> Option<Arc<Code>> {
    let (parse, mut unheard) = (file.passing_syntax(db)?, Report::default());
    let source = Source::read(db, file, &parse, None, &mut unheard)?;
    Some(Arc::new(resolve::with_model(&source, Plant::of(db, file), &mut unheard, |program, world, _| Code {
        file,
        segment: key(file.stem(db)),
        custom: program.segments.iter().flat_map(|it| &it.groups).flat_map(|group| custom(program, group)).collect(),
        declared: declared_parameters(program).map(key).collect(),
        hosts: world.hosts().map(|point| point.tag.clone()).collect(),
        units: program.units.iter().filter_map(|unit| Lowering::new(program).unit(unit)).collect(),
    })))
}

fn declared_parameters<'a>(program: &Program<'a>) -> impl Iterator<Item = &'a str> {
    let own = program.entities.iter().filter(|entity| entity.is_parameter()).map(|entity| entity.name.text());
    own.chain(program.source.own.lists.iter().flat_map(|list| list.member_names()))
}

fn custom<'a>(program: &Program<'a>, group: &CustomGroup<'a>) -> Vec<Custom> {
    let initial = group.attributes.iter().find_map(|attribute| match &attribute.kind {
        AttributeKind::Value(initial) => initial.as_ref(),
        _ => None,
    });
    let value = |&id: &ExpressionId| match (program.inner_kind(id), program.value(id).constant) {
        (ExpressionKind::State(name), _) => Value::state(name.text()),
        // A tag, or a state of a type that we do not know.
        (ExpressionKind::Unknown(..), _) => {
            Value::state(program.source.text(program[id].at.span).trim_matches(['(', ')', ' ']))
        }
        (_, constant) => constant.and_then(expressions::value_of).unwrap_or(Value::BAD),
    };
    let values: Vec<_> = initial.into_iter().flat_map(|initial| initial.items).map(value).collect();
    let parameter = |id: EntityId| Custom {
        name: key(program[id].name.text()),
        span: program[id].at.span,
        type_: types::of_entity(program, &program[id]),
        values: values.clone(),
    };
    group.parameters.ids().map(parameter).collect()
}

struct Lowering<'p, 'a> {
    program: &'p Program<'a>,
    instructions: Vec<code::Instruction>,
    sections: Vec<Section>,
    places: Vec<Place>,
    homes: FxHashMap<EntityId, Home>,
    /// The functions, in the order of their numbers.
    functions: Vec<EntityId>,
    /// The first instruction of each statement.
    starts: FxHashMap<StatementId, usize>,
    /// The instructions that lead to a statement whose position is not known yet.
    jumps: Vec<(usize, StatementId)>,
    /// The number of the unit's first body.
    first_body: usize,
    /// How many constants are being worked out, one within the other.
    open_constants: usize,
}

impl<'p, 'a> Lowering<'p, 'a> {
    fn new(program: &'p Program<'a>) -> Self {
        let (instructions, places, homes, functions, starts, jumps) = Default::default();
        let sections = vec![Section::default()];
        Self {
            program,
            instructions,
            sections,
            places,
            homes,
            functions,
            starts,
            jumps,
            first_body: 0,
            open_constants: 0,
        }
    }

    fn unit(mut self, unit: &Unit<'a>) -> Option<code::Unit> {
        let (program, name) = (self.program, unit.head.name?);
        self.first_body = unit.bodies.indexes().start;
        self.functions = unit.entities.ids().filter(|&id| program[id].is_function()).collect();
        let bodies = program[unit.bodies].iter().enumerate();
        let mut routines: Vec<_> = bodies.map(|(index, body)| self.routine(body, index == 0)).collect();
        let functions = self.functions.clone().into_iter().map(|id| self.function(id)).collect();
        routines.iter_mut().zip(&program[unit.bodies]).for_each(|(routine, body)| self.body(routine, body));
        self.settle_jumps();
        let externals = program[unit.entities].iter().filter(|entity| entity.is_point());
        Some(code::Unit {
            name: name.text().into(),
            span: routines[0].span,
            is_sequence: program.is_sequence(),
            point: unit.bound.point.map(|point| key(point.text())),
            insertion_point: unit.insertion.and_then(|it| it.point).map(|it| key(it.text())).unwrap_or_default(),
            insertion_order: unit.insertion.and_then(|insertion| insertion.order?.1),
            condition: routines[0].event.take(),
            instructions: self.instructions,
            routines,
            functions,
            sections: self.sections,
            places: self.places,
            externals: externals.map(|entity| (key(entity.name.text()), entity.at.span)).collect(),
        })
    }

    /// A routine with its variables, and as yet without its instructions.
    fn routine(&mut self, body: &Body<'a>, is_main: bool) -> code::Routine {
        let (program, mut size) = (self.program, 0);
        let home = if is_main { Home::Main } else { Home::Routine };
        let mut variables =
            self.variables(body.arguments, if program.is_sequence() { Home::Passed } else { home }, &mut size);
        variables.extend(self.variables(body.declared, home, &mut size));
        code::Routine {
            name: body.part.name.map(|name| name.text().into()).unwrap_or_default(),
            span: program[body.statements[0]].at.span,
            entry: 0,
            rank: body.rank.map(statements::rank),
            event: None,
            event_reads: Vec::new(),
            variables,
            size: if program.is_sequence() { 0 } else { size },
        }
    }

    fn function(&mut self, id: EntityId) -> code::Function {
        let EntityKind::Function(function) = self.program[id].kind else { unreachable!("only functions are listed") };
        let arguments = self.variables(function.arguments, Home::Function, &mut 0);
        code::Function { arguments, value: self.present(function.value, self.program[id].at.span) }
    }

    /// Gives each variable among the `entities` its home. `size` counts the positions that are taken.
    fn variables(&mut self, entities: Run<EntityId>, home: fn(usize) -> Home, size: &mut usize) -> Vec<code::Variable> {
        let mut variables = Vec::new();
        for id in entities.ids() {
            let (entity, type_) = (&self.program[id], types::of_entity(self.program, &self.program[id]));
            let (home, passing) = match entity.kind {
                EntityKind::Variable(Some(storage)) => {
                    let owner = storage.point_name().map_or(Owner::Bound, |name| Owner::Tag(key(name.text())));
                    (Home::Parameter { owner, name: storage.bank.name.into(), first: Some(storage.first) }, None)
                }
                EntityKind::Variable(None) if !self.program.is_sequence() => (home(*size), None),
                EntityKind::Argument(mode) => (home(*size), Some(passing(mode))),
                _ => continue,
            };
            match (&home, type_.length()) {
                (Home::Passed(_), _) => *size += 1,
                (_, Some(length)) => *size = size.saturating_add(length),
                (_, None) => continue,
            }
            self.homes.insert(id, home.clone());
            let place = self.add_place(Place { home, type_, subscripts: Vec::new(), span: entity.at.span });
            variables.push(code::Variable { name: entity.name.text().into(), span: entity.at.span, place, passing });
        }
        variables
    }

    fn add_place(&mut self, place: Place) -> PlaceId {
        self.places.push(place);
        PlaceId(self.places.len() - 1)
    }

    fn settle_jumps(&mut self) {
        for (from, to) in std::mem::take(&mut self.jumps) {
            match (&mut self.instructions[from].action, self.starts.get(&to)) {
                (
                    Action::Goto(target) | Action::Repeat(target) | Action::Resume { phase: target, .. },
                    Some(&start),
                ) => *target = start,
                (action, _) => *action = Action::Unresolved,
            }
        }
    }
}

fn passing(mode: Mode) -> Passing {
    match mode {
        Mode::In => Passing::In,
        Mode::Out => Passing::Out,
        Mode::InOut => Passing::InOut,
    }
}
