//! What loaded operations let a scenario name.

use std::sync::Arc;

use smol_str::{SmolStr, format_smolstr};

use super::code::{self, Code, Unit, Use, Variable};
use crate::{
    Span,
    base::{
        cast::{Actor, ActorKind, Cast, Named},
        spelling,
        storage::{Start, Storage},
    },
};

pub(crate) struct Operations<'a> {
    loads: &'a [Arc<Code>],
    uses: Vec<&'a (Use, Span)>,
}

impl<'a> Operations<'a> {
    pub(crate) fn new(loads: &'a [Arc<Code>]) -> Self {
        Self { loads, uses: loads.iter().flat_map(|code| code.routines()).flat_map(|it| &it.uses).collect() }
    }

    fn units(&self) -> impl Iterator<Item = (&'a SmolStr, &'a Unit)> {
        self.loads.iter().flat_map(|code| &code.units)
    }

    fn place_of(&self, is_it: impl Fn(&Use) -> bool) -> Option<Span> {
        self.uses.iter().find(|(used, _)| is_it(used)).map(|&&(_, span)| span)
    }

    fn variable(&self, unit: &str, path: &str) -> Result<Named, String> {
        let name = path.split(['[', '.']).next().unwrap_or(path);
        let Some((_, Unit { variables, .. })) = self.units().find(|(name, _)| *name == unit) else {
            let span = self.place_of(|used| *used == Use::Variable(unit.into(), name.into()));
            let is_known = span.is_some() || self.place_of(|used| *used == Use::Unit(unit.into())).is_some();
            return Ok(Named { storage: code::outside_storage(unit, path), span, is_known });
        };
        let Some(variable) = Variable::named(variables, name) else {
            let meant = spelling::closest(name, variables.iter().map(|variable| &variable.name));
            let meant = meant.map(|meant| format!("; did you mean `{meant}`?")).unwrap_or_default();
            return Err(format!("the unit `{unit}` has no variable `{name}`{meant}"));
        };
        let (leaf, type_) = Variable::select(variables, path)?;
        let is_plain = matches!(type_, code::Type::Number(_) | code::Type::Text(_));
        let storage = Variable::storage(unit, variables, leaf).filter(|_| is_plain);
        let storage = storage.ok_or_else(|| format!("`{path}` is a `{type_}`: name one number or string"))?;
        Ok(Named { storage, span: Some(variable.span), is_known: true })
    }

    /// One that is reached through a string or a pointer has no value until the scenario or a program gives it one, so
    /// a slip in its element cannot make a test pass.
    fn field(&self, (element, block, field): (&str, i32, &str)) -> Named {
        let used_in = |owner: Option<(SmolStr, i32)>| {
            self.place_of(
                |used| matches!(used, Use::Field(its, name) if *its == owner && name.eq_ignore_ascii_case(field)),
            )
        };
        let span = used_in(Some((element.into(), block)))
            .or_else(|| used_in(None))
            .or_else(|| self.place_of(|used| *used == Use::AnyField));
        Named { storage: code::field_storage(element, block, field), span, is_known: span.is_some() }
    }

    /// The same holds for an element whose name no program spells.
    fn driven(&self, element: &str) -> Option<Named> {
        let computed = self.place_of(|used| *used == Use::Driven(None));
        let spelt = self.place_of(|used| matches!(used, Use::Driven(Some(name)) if name == element)).or_else(|| {
            computed.and(self.place_of(|used| matches!(used, Use::Text(name) | Use::Element(name) if name == element)))
        });
        let storage = code::driven_storage(element);
        let storage = if spelt.is_some() { storage } else { Storage { start: Start::Unset, ..storage } };
        Some(Named { storage, span: Some(spelt.or(computed)?), is_known: true })
    }
}

impl Cast for Operations<'_> {
    fn actors(&self) -> Vec<Actor> {
        let mut actors: Vec<Actor> = Vec::new();
        for (unit, (own, operation)) in
            self.units().flat_map(|(name, it)| it.operations.iter().map(move |it| (name, it)))
        {
            let (name, short_name) = (format_smolstr!("{unit}/{own}"), Some(own.clone()));
            let parts: Vec<_> = operation.steps().map(|step| (step.name.clone(), step.span)).collect();
            match (actors.iter_mut().find(|actor| actor.name == name), parts.first()) {
                (Some(earlier), _) => earlier.parts.extend(parts),
                (None, Some(&(_, span))) => {
                    actors.push(Actor { name, short_name, kind: ActorKind::Operation, span, parts })
                }
                (None, None) => {}
            }
        }
        actors
    }

    fn find(&self, written: &str) -> Option<Result<Named, String>> {
        match written.split_once('$') {
            _ if self.loads.is_empty() => None,
            _ if let Some(parts) = code::field_parts(written) => Some(Ok(self.field(parts))),
            Some((unit, path)) if !unit.is_empty() && !unit.contains('.') => Some(self.variable(unit, path)),
            _ if written.contains(['.', ':', '(', '[']) => None,
            _ => self.driven(written).map(Ok),
        }
    }

    fn names(&self) -> Vec<SmolStr> {
        let mut names = Vec::new();
        for (name, unit) in self.units() {
            unit.variables
                .iter()
                .for_each(|it| add_names(format_smolstr!("{name}${}", it.name), &it.type_, &mut names));
        }
        names.extend(self.uses.iter().filter_map(|(used, _)| match used {
            Use::Driven(element) => element.clone(),
            Use::Field(Some((element, block)), field) => Some(code::field_storage(element, *block, field).name),
            Use::Variable(unit, name) => Some(code::outside_storage(unit, name).name),
            _ => None,
        }));
        names.sort();
        names.dedup();
        names
    }

    /// A unit can be out of reach too.
    fn points(&self) -> Vec<(SmolStr, Span)> {
        let named = self.uses.iter().filter_map(|(used, span)| match used {
            Use::Element(name) | Use::Unit(name) | Use::Variable(name, _) => Some((name.clone(), *span)),
            _ => None,
        });
        self.units().filter_map(|(name, unit)| Some((name.clone(), unit.span?))).chain(named).collect()
    }

    fn unnamed_point(&self, written: &str) -> Option<SmolStr> {
        self.place_of(|used| matches!(used, Use::Text(text) if text == written)).map(|_| written.into())
    }
}

/// Structures in structures can have more members than anyone would look through.
fn add_names(path: SmolStr, type_: &code::Type, names: &mut Vec<SmolStr>) {
    const MOST_NAMES: usize = 20_000;
    match type_ {
        _ if names.len() >= MOST_NAMES => {}
        code::Type::Array(array) => add_names(format_smolstr!("{path}{}", array.subscripts(0)), &array.element, names),
        code::Type::Structure(structure) if structure.leaves > 0 => {
            structure.members.iter().for_each(|it| add_names(format_smolstr!("{path}.{}", it.name), &it.type_, names));
        }
        _ => names.push(path),
    }
}
