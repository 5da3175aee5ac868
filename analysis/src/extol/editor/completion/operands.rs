//! Variables, members, constants and functions.

use clextol_syntax::extol::{
    Shape,
    table::{Slot, Verb, Want, forms_starting},
};

use super::{DECLARED, FITTING, Offers, PREDEFINED, UNLIKELY, substituted::Substituted};
use crate::{
    Completion,
    extol::{
        checks::TIME_TEXT_LENGTH,
        model::{
            Expression, ExpressionKind, Meaning, Program, Type,
            predefined::{Predefined, Sort},
        },
        resolve,
        source::{layout::FileKind, tree::Unit},
    },
};

/// The last of the modes that `open process` takes.
const UPDATE: i16 = 2;

impl Offers<'_> {
    /// `slot` is given if the operand would be directly in it.
    pub(super) fn operands(&mut self, want: Want, slot: Option<Slot>) {
        if !is_constant(want) {
            self.variables(want, slot);
        }
        // These slots have predefined constants of their own, which are likelier.
        let best = if matches!(slot, Some(Slot::Mode | Slot::Function | Slot::Argument)) { DECLARED } else { FITTING };
        self.substitutions(|value| Some(rank_of_substitution(&value, want)?.max(best)));
        if is_local(want) {
            return;
        }
        self.predefined(want, slot);
        self.unary_operators(want);
        let context = self.context;
        let is_foreign = |unit: &Unit| !is_constant(want) && unit.variables.is_some() && Some(unit) != context.unit;
        for (name, unit) in context.tree.units.iter().filter(|(_, unit)| is_foreign(unit)) {
            if let Some(item) = self.add(Meaning::Unit(unit), PREDEFINED) {
                item.snippet = Some(Completion::literal(&format!("{name}$")));
            }
        }
    }

    /// An input can be computed from any variable. An output is the variable itself, or a part of it.
    fn variables(&mut self, want: Want, slot: Option<Slot>) {
        let is_time = slot == Some(Slot::Target) && self.expected.verb == Some(Verb::GetTime);
        let remote = (slot == Some(Slot::Target)).then(|| self.remote_type()).flatten();
        let fits = |ty: &Type| match ty {
            Type::Text(length) if is_time => length.is_none_or(|length| length >= TIME_TEXT_LENGTH),
            _ if is_time => *ty == Type::LONG,
            _ => suits(ty, want) && remote.as_ref().is_none_or(|remote| remote.converts(ty)),
        };
        let rank = |ty: &Type| match ty {
            _ if fits(ty) => Some(FITTING),
            Type::Number(_) | Type::Text(_) if is_local(want) => None,
            Type::Number(_) if takes_only_text(want) => None,
            _ => Some(DECLARED),
        };
        let own = &self.program.variables;
        for (id, variable) in own.all.iter() {
            rank(&variable.ty).and_then(|rank| self.add(Meaning::Variable(id), rank));
        }
        // A unit's `strings` serve its steps, so they can name its variables.
        let Some(unit) = self.context.unit.filter(|_| self.context.kind != FileKind::UnitVariables) else { return };
        for variable in self.variables_of(unit).filter(|it| own.get(&it.name).is_none()) {
            rank(&variable.ty).and_then(|rank| self.add(Meaning::UnitVariable(variable, unit), rank));
        }
    }

    fn predefined(&mut self, want: Want, slot: Option<Slot>) {
        let is_process = self.expected.verb == Some(Verb::OpenProcess) && slot == Some(Slot::Mode);
        let fits = |predefined: &&Predefined| match predefined.sort {
            _ if takes_only_text(want) && predefined.ty.number().is_some() => false,
            Sort::Variable => !is_constant(want),
            Sort::Constant(Some(mode)) if is_process => mode <= UPDATE,
            Sort::Constant(_) => want != Want::Place,
            Sort::Function(_) => want != Want::Place && (!is_constant(want) || predefined.name == "sizeof"),
            Sort::Prototype => false,
        };
        for predefined in Predefined::all().filter(fits) {
            let is_for_slot = match slot {
                Some(Slot::Mode) => predefined.purpose.starts_with("File mode"),
                Some(Slot::Function) => predefined.name.starts_with("FIO"),
                Some(Slot::Argument) => predefined.name.starts_with("OPT_"),
                Some(Slot::State) => predefined.name == "state",
                _ => false,
            };
            let item = self.add(Meaning::Predefined(predefined), if is_for_slot { FITTING } else { PREDEFINED });
            if let Some(item) = item.filter(|_| predefined.is_function()) {
                let cursor = if predefined.parameters().is_empty() { "" } else { "$1" };
                item.snippet = Some(format!("{}({cursor})", predefined.name));
            }
        }
    }

    /// What can follow `.` or `->`.
    pub(super) fn members(&mut self) {
        if self.statement().is_none() {
            return;
        }
        let of_other_unit = self.unit_to_come().map(|unit| resolve::draft(self.db, self.program.source, Some(unit)));
        let program = of_other_unit.as_ref().unwrap_or(self.program);
        match unfinished_selector(program).map(|selected| selected.kind) {
            Some(ExpressionKind::Field(block, _)) => self.fields(&program.field_owner(&program[block])),
            Some(ExpressionKind::Member(owner, _)) => self.members_of(&program[owner].ty),
            _ => {}
        }
    }

    pub(super) fn members_of(&mut self, ty: &Type) {
        let Some(structure) = self.program.structures.of_type(ty) else { return };
        for (member, _) in self.program.structures[structure].members.all.iter() {
            self.add(Meaning::Member(structure, member), FITTING);
        }
    }

    pub(super) fn variables_after_dollar(&mut self) {
        let name = self.last.and_then(|last| last.leaves().filter(|token| token.kind() == Shape::Name).last());
        if let Some(unit) = name.and_then(|name| self.context.tree.units.get(name.text())) {
            for variable in self.variables_of(unit) {
                self.add(Meaning::UnitVariable(variable, unit), FITTING);
            }
        }
    }
}

/// The selector in the last statement that waits for its name.
fn unfinished_selector<'p>(program: &'p Program<'p>) -> Option<&'p Expression<'p>> {
    let is_unfinished =
        |it: &&Expression<'_>| matches!(it.kind, ExpressionKind::Member(_, None) | ExpressionKind::Field(_, None));
    program.expressions_of(program.all_statements().last()?).iter().rfind(is_unfinished)
}

fn rank_of_substitution(value: &Substituted<'_>, want: Want) -> Option<u8> {
    let mut words = value.text.split_whitespace();
    let (first, second) = (words.next().unwrap_or_default(), words.next());
    let is_clause_or_statement = second.is_some_and(|second| second.starts_with(char::is_alphabetic))
        && (first == "and" || forms_starting(first).next().is_some());
    match (value.constant)() {
        None => Some(if is_clause_or_statement { UNLIKELY } else { DECLARED }),
        Some(_) if is_local(want) => None,
        Some(Type::Number(_)) if takes_only_text(want) || want == Want::Place => None,
        Some(Type::Text(_)) if is_constant(want) && want != Want::TextConstant => None,
        Some(ty) if is_constant(want) || want != Want::Value && suits(&ty, want) => Some(FITTING),
        Some(_) => Some(DECLARED),
    }
}

/// Whether a database field can stand where this is wanted.
pub(super) fn takes_field(want: Want) -> bool {
    matches!(want, Want::Number | Want::Integral | Want::Integer | Want::Value | Want::Place)
}

fn takes_only_text(want: Want) -> bool {
    matches!(want, Want::Text | Want::TextConstant | Want::Element | Want::Block | Want::Field)
}

fn is_constant(want: Want) -> bool {
    matches!(want, Want::TextConstant | Want::NumberConstant | Want::IntegralConstant | Want::Type)
}

fn is_local(want: Want) -> bool {
    use Want::*;
    matches!(want, Source | Target | IntegerTarget | LongTarget | NumberTarget | TextTarget | NumberOrTextTarget)
}

fn suits(ty: &Type, want: Want) -> bool {
    match want {
        Want::IntegerTarget | Want::Integer => *ty == Type::INTEGER,
        Want::LongTarget => *ty == Type::LONG,
        Want::Block | Want::Field if matches!(ty.target(), Some(Type::Prototype(_))) => true,
        Want::Text | Want::TextTarget | Want::Element | Want::Block | Want::Field => matches!(ty, Type::Text(_)),
        Want::Integral => ty.number().is_some_and(|number| number.is_integral()),
        Want::Number | Want::NumberTarget => ty.number().is_some(),
        _ => true,
    }
}
