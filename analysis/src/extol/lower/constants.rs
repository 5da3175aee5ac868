//! The predefined constants that statements give or take, such as `EX_OK`. A project's `strings` decide their values.

use clextol_syntax::extol::table::Slot;
use rustc_hash::FxHashSet;

use super::expressions::constant;
use crate::{
    Db,
    extol::{
        code::{ByName, Constant},
        model::{
            Meaning, Program,
            predefined::{Predefined, Sort},
        },
        resolve,
        source::{Source, substitutions::MOST_FOR_ONE_USE},
    },
};

pub(super) fn of(db: &dyn Db, program: &Program<'_>) -> ByName<Constant> {
    let open = || Predefined::all().filter(|it| it.sort == Sort::Constant(None)).map(|it| it.name);
    let named = program.mentions.values().filter_map(|mention| match mention.meaning {
        Meaning::Predefined(predefined) => Some(family(predefined.name)),
        _ => None,
    });
    let families: FxHashSet<_> = named.collect();
    let value = |name: &'static str| {
        let assumed = || families.contains(family(name)).then(|| Constant::assumed(name));
        Some((name.into(), defined(db, program, name).or_else(assumed)?))
    };
    open().filter_map(value).collect()
}

fn family(name: &str) -> &str {
    name.get(..3).filter(|&start| start != "BT_").unwrap_or("RT_")
}

fn defined(db: &dyn Db, program: &Program<'_>, name: &str) -> Option<Constant> {
    let (substitutions, mut budget) = (&program.source.substitutions, MOST_FOR_ONE_USE);
    let text = format!("let _ = {}", substitutions.value(substitutions.find(name)?, &mut budget).ok()?);
    let source = Source::new(db, program.context(), &text, None);
    let model = resolve::model(db, &source);
    constant(model.value(model.all_statements().first()?, Slot::Value)?)
}
