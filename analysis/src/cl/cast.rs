//! What loaded blocks and sequences let a scenario name.

use std::sync::Arc;

use smol_str::{SmolStr, format_smolstr};

use super::{
    code::{Action, Code, Custom, Dimension, Expression, Home, Owner, Place, Type, Unit},
    source::{dictionary::Dictionary, key},
};
use crate::{
    Db, File, Span,
    base::{
        cast::{Actor, ActorKind, Cast, Named},
        spelling,
        storage::{Kind, Storage, Value},
    },
    plant::atlas::{Atlas, Subscript},
};

/// A file, and the point that it is loaded on.
pub(crate) type Load = (Arc<Code>, Option<SmolStr>);

pub(crate) struct Programs<'a> {
    atlas: Atlas<'a>,
    dictionary: &'a Dictionary,
    loads: &'a [Load],
    /// Each with the point that it runs on.
    units: Vec<(&'a Unit, SmolStr)>,
    /// Each with the point that has it.
    custom: Vec<(&'a Custom, SmolStr)>,
    /// Each use of a parameter: its point, if that is fixed, its name and its place.
    uses: Vec<(Option<SmolStr>, &'a SmolStr, &'a Place)>,
}

/// `POINT.PARAMETER(SUBSCRIPT)`, or the same without a point.
struct Written {
    owner: Option<SmolStr>,
    name: SmolStr,
    subscript: Subscript,
}

impl Written {
    fn of(text: &str) -> Option<Self> {
        let (stem, subscript) = match text.strip_suffix(')') {
            Some(rest) => rest.split_once('(').map(|(stem, index)| (stem, Subscript::of(index)))?,
            None => (text, Subscript::None),
        };
        let (owner, name) = stem.split_once('.').map_or((None, stem), |(owner, name)| (Some(key(owner)), name));
        let name = key(name.trim_start_matches('\''));
        let is_name = |name: &str| !name.is_empty() && !name.contains(['.', ':', '(', ')', ' ']);
        (is_name(&name) && owner.as_deref().is_none_or(is_name)).then_some(Self { owner, name, subscript })
    }
}

impl<'a> Programs<'a> {
    pub(crate) fn new(db: &'a dyn Db, from: File, loads: &'a [Load]) -> Self {
        let (mut units, mut custom) = (Vec::new(), Vec::new());
        for (code, chosen) in loads {
            units.extend(code.instances(chosen.as_ref()).into_iter().map(|(unit, point)| (&code.units[unit], point)));
            for point in code.points(chosen.as_ref()) {
                custom.extend(code.custom.iter().map(|parameter| (parameter, point.clone())));
            }
        }
        let from = loads.first().map_or(from, |(code, _)| code.file);
        let (atlas, dictionary) = (Atlas::of(db, from), Dictionary::of(db, from));
        let programs = Self { atlas, dictionary, loads, units, custom, uses: Vec::new() };
        Self { uses: programs.all_uses().collect(), ..programs }
    }

    fn all_uses(&self) -> impl Iterator<Item = (Option<SmolStr>, &'a SmolStr, &'a Place)> {
        self.units.iter().flat_map(move |(unit, bound)| {
            unit.places.iter().filter_map(move |place| {
                let Home::Parameter { owner, name, .. } = &place.home else { return None };
                Some((self.point_of(owner, bound), name, place))
            })
        })
    }

    fn point_of(&self, owner: &Owner, bound: &SmolStr) -> Option<SmolStr> {
        match owner {
            Owner::Bound => Some(bound.clone()),
            Owner::Tag(tag) => Some(self.atlas.point(tag, Some(bound))),
            Owner::Held(_) => None,
        }
    }

    /// The LOCALs of this name. The owner may be a sequence, or one of its handlers or subroutines.
    fn local(&self, written: &Written) -> Option<Result<Named, String>> {
        let mut found: Vec<(SmolStr, Named)> = Vec::new();
        for (unit, bound) in &self.units {
            let is_owner = |name: &str| written.owner.as_ref().is_none_or(|owner| owner.eq_ignore_ascii_case(name));
            let routines = unit.routines.iter().filter(|routine| is_owner(&unit.name) || is_owner(&routine.name));
            for (routine, variable) in
                routines.flat_map(|routine| routine.variables.iter().map(move |it| (routine, it)))
            {
                let place = &unit[variable.place];
                let Home::Parameter { owner, name, first: Some(first) } = &place.home else { continue };
                if variable.name.eq_ignore_ascii_case(&written.name) {
                    let Some(position) = position(&place.type_, &written.subscript) else {
                        return Some(Err(wrong_subscript(&variable.name, &place.type_)));
                    };
                    let element = Subscript::Number(first.saturating_add(position as i64));
                    let storage = self.atlas.storage(&self.point_of(owner, bound)?, name, &element);
                    let storage = Storage { kind: place.type_.kind.clone(), ..storage };
                    let named = Named { storage, span: Some(variable.span), is_known: true };
                    found.push((format_smolstr!("`{}.{}`", routine.name, variable.name), named));
                }
            }
        }
        if found.iter().any(|(_, named)| named.storage.name != found[0].1.storage.name) {
            let choices = spelling::alternatives(found.iter().map(|(name, _)| name));
            return Some(Err(format!("several LOCALs have this name, on different storage: write {choices}")));
        }
        found.into_iter().next().map(|(_, named)| Ok(named))
    }

    fn parameter(&self, owner: &str, Written { name, subscript, .. }: &Written) -> Result<Named, String> {
        let point = self.one_point(owner)?;
        let mut storage = self.atlas.storage(&point, name, subscript);
        let custom = self.custom.iter().find(|(custom, host)| *host == point && custom.name == *name);
        let own_use = self.uses.iter().find(|(owner, used, _)| *used == name && owner.as_ref() == Some(&point));
        if let Some((custom, _)) = custom {
            position(&custom.type_, subscript).ok_or_else(|| wrong_subscript(name, &custom.type_))?;
            storage = Storage { kind: custom.type_.kind.clone(), parts: Vec::new(), ..storage };
            return Ok(Named { storage, span: Some(custom.span), is_known: true });
        }
        let is_indexed = |place: &Place| {
            !place.subscripts.is_empty() || matches!(place.home, Home::Parameter { first: Some(_), .. })
        };
        if own_use.is_some_and(|(_, _, place)| is_indexed(place)) && *subscript == Subscript::None {
            return Err(format!("`{name}` is an array, and needs a subscript"));
        }
        let is_held = |(owner, used, _): &&(Option<SmolStr>, &SmolStr, _)| owner.is_none() && *used == name;
        let used = own_use.or_else(|| self.uses.iter().find(is_held)).map(|(_, _, place)| place);
        if used.is_some_and(|place| place.type_.kind == Kind::Point) {
            storage.kind = Kind::Point;
        }
        let exported = self.atlas.exported(&point);
        let is_listed = self.dictionary.declarations(name).next().is_some() || self.dictionary.is_unassigned(name);
        let is_declared = self.loads.iter().any(|(code, _)| code.declared.contains(name));
        let is_standard = is_listed || is_declared || storage.start != <_>::default();
        let has_point = exported.is_some() || self.points().iter().any(|(known, _)| *known == point);
        let is_known = own_use.is_some() || has_point && (used.is_some() || is_standard);
        Ok(Named { storage, span: used.map(|place| place.span).or(exported.map(|point| point.span)), is_known })
    }

    /// `!BOX` is the box of the sequences that are loaded.
    fn one_point(&self, written: &str) -> Result<SmolStr, String> {
        let (address, bound) = written.strip_suffix(']').and_then(|it| it.split_once('[')).unzip();
        let sequences = self.units.iter().filter(|(unit, _)| unit.is_sequence && bound.is_none());
        let mut points: Vec<_> = sequences.map(|(_, bound)| self.atlas.point(written, Some(bound))).collect();
        points.sort();
        points.dedup();
        match points.len() {
            0 => Ok(self.atlas.point(address.unwrap_or(written), bound)),
            1 => Ok(points.remove(0)),
            _ => Err(format!("the sequences run in several nodes: write {}", spelling::alternatives(points))),
        }
    }
}

impl Cast for Programs<'_> {
    fn actors(&self) -> Vec<Actor> {
        let actor = |(unit, point): &(&Unit, SmolStr)| {
            let headings = unit.sections.iter().flat_map(|section| section.step.as_ref().or(section.phase.as_ref()));
            let routines = unit.routines[1..].iter().map(|routine| (routine.name.clone(), routine.span));
            Actor {
                name: unit.name_on(point),
                short_name: Some(unit.name.clone()),
                kind: if unit.is_sequence { ActorKind::Sequence } else { ActorKind::Block },
                span: unit.span,
                parts: headings.cloned().chain(routines).collect(),
            }
        };
        self.units.iter().map(actor).collect()
    }

    fn find(&self, text: &str) -> Option<Result<Named, String>> {
        let written = Written::of(text)?;
        self.local(&written).or_else(|| match &written.owner {
            Some(owner) => Some(self.parameter(owner, &written)),
            None => {
                let value = Written { owner: None, name: "PV".into(), subscript: Subscript::None };
                self.atlas.is_box_element(&written.name).then(|| self.parameter(&written.name, &value))
            }
        })
    }

    fn names(&self) -> Vec<SmolStr> {
        let first = |type_: &Type| type_.dimensions.first().map(|it| it.subscript(0)).unwrap_or_default();
        let variables = self.units.iter().flat_map(|(unit, _)| {
            let all = unit.routines.iter().flat_map(|routine| &routine.variables);
            all.filter(|it| unit[it.place].is_parameter())
                .map(|it| format_smolstr!("{}{}", it.name, first(&unit[it.place].type_)))
        });
        let custom = self.custom.iter().map(|(it, point)| format_smolstr!("{point}.{}{}", it.name, first(&it.type_)));
        let used = self.uses.iter().cloned().filter_map(|(point, name, place)| {
            let subscript = match (&place.home, &place.subscripts[..]) {
                (Home::Parameter { first: Some(_), .. }, _) => return None,
                (_, &[Expression::Constant(Value::Number(index))]) => Subscript::Number(index as i64),
                _ => first(&place.type_),
            };
            Some(format_smolstr!("{}.{name}{subscript}", point?))
        });
        variables.chain(custom).chain(used).collect()
    }

    fn points(&self) -> Vec<(SmolStr, Span)> {
        let mut points = Vec::new();
        for (unit, bound) in &self.units {
            points.push((bound.clone(), unit.span));
            points.extend(unit.externals.iter().map(|(tag, span)| (self.atlas.point(tag, Some(bound)), *span)));
            points.extend(unit.is_sequence.then(|| (self.atlas.point("!BOX", Some(bound)), unit.span)));
        }
        for (custom, host) in &self.custom {
            points.push((host.clone(), custom.span));
            points.extend(custom.values.iter().filter_map(|value| match value {
                Value::State(tag) if matches!(custom.type_.kind, Kind::Point | Kind::Any) => {
                    Some((tag.clone(), custom.span))
                }
                _ => None,
            }));
        }
        points
    }

    fn unnamed_point(&self, written: &str) -> Option<SmolStr> {
        let point = self.one_point(written).ok()?;
        (self.atlas.exported(&point).is_some() || self.points().iter().any(|(it, _)| *it == point)).then_some(point)
    }

    fn likely_states(&self, storage: &Storage) -> Vec<SmolStr> {
        let (point, parameter) = storage.name.split_once('.').unwrap_or_default();
        let uses = self.uses.iter().filter(|(owner, name, _)| *name == parameter && owner.as_deref() == Some(point));
        let standard = uses.filter_map(|(.., place)| place.type_.kind.states()).flat_map(|states| states.names.clone());
        let commanded = self.units.iter().filter(|_| matches!(parameter, "OP" | "PV")).flat_map(|(unit, bound)| {
            unit.instructions.iter().filter_map(move |instruction| {
                let Action::StateChange(state, devices) = &instruction.action else { return None };
                let is_it = |&[output, _]: &[_; 2]| {
                    matches!(&unit[output].home, Home::Parameter { owner, .. } if self.point_of(owner, bound).as_deref() == Some(point))
                };
                state.state_name().filter(|_| devices.iter().any(is_it)).map(SmolStr::from)
            })
        });
        commanded.chain(standard).collect()
    }

    fn routines(&self) -> Vec<(SmolStr, Span)> {
        let instructions = self.units.iter().flat_map(|(unit, _)| &unit.instructions);
        let called =
            |action: &Action| if let Action::Library(it) = action { Some((it.name.clone(), it.span)) } else { None };
        instructions.filter_map(|instruction| called(&instruction.action)).collect()
    }
}

fn position(type_: &Type, subscript: &Subscript) -> Option<usize> {
    match type_.dimensions.first() {
        None => (*subscript == Subscript::None).then_some(0),
        Some(Dimension::Open) => (*subscript != Subscript::None).then_some(0),
        Some(dimension) => dimension.position(subscript),
    }
}

fn wrong_subscript(name: &str, type_: &Type) -> String {
    match type_.dimensions.first() {
        None => format!("`{name}` is not an array, and takes no subscript"),
        Some(Dimension::Numbers(first, last)) => format!("`{name}` needs a subscript from {first} to {last}"),
        Some(Dimension::States(states)) => {
            format!("`{name}` needs {} as its subscript", spelling::alternatives(&states.names))
        }
        Some(Dimension::Open) => format!("`{name}` is an array, and needs a subscript"),
    }
}
