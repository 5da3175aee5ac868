//! Types, without the definitions that they came from.

use std::sync::Arc;

use crate::{
    base::storage::{Kind, States},
    cl::{
        code,
        model::{Base, Dimension, Entity, EntityKind, LONGEST_CUSTOM_STRING, Program, Type},
        source::{definitions::Enumeration, key},
    },
};

pub(super) fn of_entity(program: &Program<'_>, entity: &Entity<'_>) -> code::Type {
    let mut type_ = of(entity.type_);
    type_.kind = match (type_.kind, entity.kind) {
        (Kind::State(states), EntityKind::Variable(Some(_))) => Kind::Flag(states),
        (Kind::Text(_), EntityKind::Variable(Some(storage))) => Kind::Text(storage.bank.characters.map(Into::into)),
        (Kind::Text(_), EntityKind::Parameter { is_custom }) => {
            Kind::Text(is_custom.then_some(LONGEST_CUSTOM_STRING.into()))
        }
        (Kind::Text(_), _) => Kind::Text(Some(program.dialect.longest_string())),
        (kind, _) => kind,
    };
    type_
}

pub(super) fn of(type_: Type<'_>) -> code::Type {
    let dimension = |dimension| match dimension {
        Dimension::Numbers(Some((first, last))) => code::Dimension::Numbers(first.into(), last.into()),
        Dimension::Logical => code::Dimension::States(Arc::new(States {
            names: vec!["OFF".into(), "ON".into()],
            is_complete: true,
            is_ordered: true,
        })),
        Dimension::States(enumeration) if !enumeration.is_partial => code::Dimension::States(states(enumeration)),
        _ => code::Dimension::Open,
    };
    code::Type { kind: kind(type_.base), dimensions: type_.dimensions().map(dimension).collect() }
}

pub(super) fn kind(base: Base<'_>) -> Kind {
    match base {
        Base::Unknown | Base::Probably(_) => Kind::Any,
        Base::Number => Kind::Single,
        Base::Time => Kind::Time,
        Base::Logical => Kind::Logical,
        Base::String => Kind::Text(None),
        Base::Enumeration(enumeration) => Kind::State(states(enumeration)),
        Base::Point(_) => Kind::Point,
    }
}

fn states(enumeration: &Enumeration) -> Arc<States> {
    Arc::new(States {
        names: enumeration.state_names().map(key).collect(),
        is_complete: !enumeration.is_partial,
        is_ordered: !enumeration.is_unordered,
    })
}
