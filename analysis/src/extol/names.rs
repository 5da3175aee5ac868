//! What a bare name means: a step variable, else a variable of the own unit, else something predefined.

use clextol_syntax::{
    TextRange,
    extol::{
        Shape, Token,
        ast::Expression,
        table::{Slot, Want},
    },
};

use super::{
    checker::Checker,
    expressions::whole_type,
    flow::Fact,
    layout::FileKind,
    predefined::{Meaning, Predefined},
    shared,
    symbols::Named,
    tree::Unit,
    types::{Type, key},
    value::{Constant, Origin, Value},
};
use crate::{
    TextEdit,
    base::{file_names::name_of, spelling::closest},
    rules::*,
    table::{DoubtKind, Role},
};

/// The unit that a statement or a `$` is about.
#[derive(Clone, Copy)]
pub(super) enum Whose<'a> {
    InTree(&'a Unit),
    Absent(&'a str),
    /// It is chosen when the step runs.
    Unknown,
}

impl<'a> Whose<'a> {
    pub(super) fn in_tree(self) -> Option<&'a Unit> {
        if let Self::InTree(unit) = self { Some(unit) } else { None }
    }

    fn name(self) -> Option<&'a str> {
        match self {
            Self::InTree(unit) => Some(name_of(&unit.folder)),
            Self::Absent(name) => Some(name),
            Self::Unknown => None,
        }
    }
}

impl<'a> Checker<'a> {
    pub(super) fn name(&mut self, name: Token<'a>, role: Role) -> Value<'a> {
        self.known_name(name, role).unwrap_or_else(|| {
            self.note_access(name.text(), role);
            let unit = self.context.unit.filter(|_| self.context.is_step()).and_then(|unit| unit.variables);
            let is_lost = || self.is_lost(name.text(), self.context.file) || self.is_lost(name.text(), unit);
            if !self.context.may_declare(name.text()) && !is_lost() {
                self.undeclared(name);
            } else if !self.source.expansions_in(name.range()).is_empty() {
                self.doubt_words(name.range(), DoubtKind::UnseenDeclaration);
            }
            Value::unknown(name.range())
        })
    }

    pub(super) fn known_name(&mut self, name: Token<'a>, role: Role) -> Option<Value<'a>> {
        let (text, range) = (name.text(), name.range());
        let (ty, origin) = if let Some(index) = self.variables.position(text) {
            self.usage[index].is_named = true;
            self.usage[index].is_read |= role.reads();
            if self.table.is_some() {
                let variable = self.variables.all[index].clone();
                self.mention(range, role, Named::StepVariable(&variable));
            }
            (self.variables.all[index].ty.clone(), Origin::Step)
        } else if let Some(variable) = self.unit_variables.and_then(|variables| variables.get(text)) {
            self.mention(range, role, Named::UnitVariable(variable, self.context.unit));
            (variable.ty.clone(), Origin::Unit)
        } else {
            let predefined = Predefined::named(text)?;
            self.mention(range, role, Named::Predefined(predefined));
            if let Meaning::Constant(number) = predefined.meaning {
                let constant = number.map_or(Constant::Opaque, |number| Constant::Number(number.into()));
                return Some(Value::computed(predefined.ty.clone(), Some(constant), range));
            }
            (predefined.ty.clone(), Origin::Step)
        };
        self.note_access(text, role);
        Some(Value { variable: Some(key(text)), ..Value::new(ty, origin, range) })
    }

    pub(super) fn note_access(&mut self, name: &'a str, role: Role) {
        if role.reads() {
            self.note(Fact::Reads(key(name)));
        }
        if role.writes() {
            self.note(Fact::Writes(key(name)));
        }
    }

    fn undeclared(&mut self, name: Token<'a>) {
        let (text, range) = (name.text(), name.range());
        if !self.may_suggest() {
            self.add(&UNDEFINED_NAME, range, format!("`{text}` is not declared"));
            return;
        }
        let defined_below = self.source.substitutions.find(text).map(|definition| definition.name_span);
        if let Some(below) = self.declaration_anywhere(false, text).map(|it| self.source.span(it)).or(defined_below) {
            self.add(&UNDEFINED_NAME, range, format!("`{text}` is used above its declaration"))
                .related(below, "declared here");
            return;
        }
        let substitutions = self.source.substitutions.all().map(|definition| definition.name.as_str());
        let unit_variables = self.unit_variables.into_iter().flat_map(|variables| variables.names());
        let predefined = Predefined::all().filter(|it| !it.is_function()).map(|predefined| predefined.name);
        let near = closest(text, self.variables.names().chain(unit_variables).chain(predefined).chain(substitutions));
        let near = near.map(str::to_owned);
        match self.unit_with(text).filter(|_| near.is_none()) {
            Some(unit) if self.context.kind == FileKind::Subroutine => {
                self.add(
                    &UNDEFINED_NAME,
                    range,
                    format!("`{text}` is not declared, and a subroutine has no unit of its own"),
                )
                .suggest(Some(format!("{unit}${text}")));
            }
            _ => {
                let declaration = self.declaration_for(text, range);
                let found = self.add(&UNDEFINED_NAME, range, format!("`{text}` is not declared")).suggest(near);
                declaration.map(|edit| found.fix(format!("Declare `{text}`"), [edit]));
            }
        }
    }

    fn unit_with(&self, variable: &str) -> Option<&'a str> {
        let mut units = self.context.tree.units.iter().filter(|_| self.context.kind == FileKind::Subroutine);
        let has =
            |unit: &Unit| unit.variables.is_some_and(|it| shared::unit_variables(self.db, it).get(variable).is_some());
        units.find(|(_, unit)| has(unit)).map(|(name, _)| name.as_str())
    }

    /// A declaration for `name` above the first statement, if its place at `range` tells its type.
    fn declaration_for(&self, name: &str, range: TextRange) -> Option<TextEdit> {
        let statement = self.statements.iter().find(|statement| statement.range().contains_range(range))?;
        let argument = statement.arguments().find(|argument| argument.node.range().contains_range(range))?;
        let other_side = |slot| self.type_for(statement.argument(slot)?.expressions().next()?);
        let around = argument.node.path_to(range.start()).filter(|node| node.range() != range).last();
        let ty = match (around.and_then(|node| node.kind().shape()), argument.slot.want()) {
            (Some(Shape::Subscripts | Shape::BlockNumber), _) => Type::INTEGER,
            (_, Want::Type | Want::IntegralConstant | Want::NumberConstant) => return None,
            (Some(Shape::Chain | Shape::Prefix), _) => Type::DOUBLE,
            (Some(_), _) => return None,
            (_, Want::IntegerTarget | Want::Integer | Want::Integral) => Type::INTEGER,
            (_, Want::LongTarget) => Type::LONG,
            (_, Want::NumberTarget | Want::Number) => Type::DOUBLE,
            (_, Want::TextTarget | Want::Text) => Type::Text(Some(80)),
            (_, Want::NumberOrTextTarget) => other_side(Slot::Value).unwrap_or(Type::DOUBLE),
            (_, Want::Place) => other_side(Slot::Value)?,
            (_, Want::Value) => other_side(Slot::Destination)?,
            _ => return None,
        };
        let first = self.source.span(self.statements.first()?.range());
        Some(TextEdit::insert(
            first.file,
            first.range.start(),
            format!("declare temporary variable {name} of type {ty}\n"),
        ))
    }

    /// A type for a variable that is to hold `value`, where that is plain to see.
    fn type_for(&self, value: Expression<'a>) -> Option<Type> {
        match value {
            Expression::Literal(token) => match token.kind().shape()? {
                Shape::String => Some(Type::Text(Some(token.text().len().max(80) as u32))),
                Shape::Float => Some(Type::DOUBLE),
                _ => Some(whole_type(token.text().parse().unwrap_or_default())),
            },
            Expression::Name(name) => {
                let mut scopes = [Some(&self.variables), self.unit_variables].into_iter().flatten();
                let ty = &scopes.find_map(|scope| scope.get(name.text()))?.ty;
                (!ty.to_string().contains('?')).then(|| ty.clone())
            }
            Expression::Path(path) => path.selectors().any(|it| it.shape == Shape::BlockNumber).then_some(Type::DOUBLE),
            _ => Some(Type::DOUBLE),
        }
    }

    pub(super) fn unit(&mut self, name: &'a str, range: TextRange) -> Whose<'a> {
        let Some(unit) = self.context.tree.units.get(name).filter(|_| !self.in_declaration) else {
            return Whose::Absent(name);
        };
        self.mention(range, Role::Mention, Named::Unit(unit));
        Whose::InTree(unit)
    }

    /// A variable of another unit. We know nothing of it unless that unit's `unitvars` is in the tree.
    pub(super) fn foreign_variable(
        &mut self,
        whose: Whose<'a>,
        name: &'a str,
        range: TextRange,
        role: Role,
    ) -> Value<'a> {
        self.note_access(name, role);
        let mut value = Value::new(Type::Unknown, Origin::Foreign, range);
        let Whose::InTree(unit @ &Unit { variables: Some(file), .. }) = whose else {
            whose.name().and_then(|unit| self.mention(range, role, Named::AbsentVariable { unit, name }));
            return value;
        };
        let variables = shared::unit_variables(self.db, file);
        if let Some(variable) = variables.get(name) {
            self.mention(range, role, Named::UnitVariable(variable, Some(unit)));
            value.ty = variable.ty.clone();
        } else if !self.is_lost(name, file) {
            let near = self.meant(name, variables.names());
            self.add(&UNKNOWN_TARGET, range, format!("unit `{}` has no variable `{name}`", name_of(&unit.folder)))
                .suggest(near);
        }
        value
    }

    /// An expression in the place of an element, where an undeclared name is the element's own. Gives that name too.
    pub(super) fn element(&mut self, written: Expression<'a>, role: Role) -> (Value<'a>, Option<&'a str>) {
        let Expression::Name(name) = written else {
            let value = self.read(written);
            let name = value.text().map(|text| {
                self.mention(text.range(), role, Named::Element(text.raw));
                text.raw
            });
            return (value, name);
        };
        if let Some(value) = self.known_name(name, Role::Read) {
            return (value, None);
        }
        let (text, range) = (name.text(), name.range());
        if self.context.may_declare(text) || self.is_lost(text, self.context.file) {
            return (self.name(name, Role::Read), None);
        }
        self.mention(range, role, Named::Element(text));
        self.unquoted_element(text, range);
        (Value::computed(Type::Text(None), Some(Constant::Opaque), range), Some(text))
    }

    /// Quotes around a slip from a variable would hide it, and name an element that does not exist.
    fn unquoted_element(&mut self, text: &'a str, range: TextRange) {
        let scopes = [Some(&self.variables), self.unit_variables].into_iter().flatten();
        let strings = scopes.flat_map(|scope| &scope.all).filter(|it| matches!(it.ty, Type::Text(_) | Type::Unknown));
        let substitutions =
            self.source.substitutions.all().filter(|it| it.text.starts_with(|first: char| !first.is_ascii_digit()));
        let names = strings.map(|it| it.name.as_str()).chain(substitutions.map(|it| it.name.as_str()));
        let near = self.meant(text, names).map(str::to_owned);
        let is_below =
            self.declaration_anywhere(false, text).is_some() || self.source.substitutions.find(text).is_some();
        let may_quote = near.is_none() && !is_below && self.may_suggest();
        let advice = if near.is_some() {
            ""
        } else if is_below {
            ": it is declared only below"
        } else {
            ": quote it"
        };
        let message = format!("`{text}` is no variable, so it is taken for an element{advice}");
        let found = self.add(&UNQUOTED_ELEMENT, range, message).suggest(near);
        if may_quote {
            found.fix("Quote the name", [TextEdit::replace(found.span, format!("\"{text}\""))]);
        }
    }
}
