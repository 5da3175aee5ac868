//! Declarations of variables and structures, in the long form of steps and the short form of `unitvars`.

use std::sync::Arc;

use clextol_syntax::{
    TextRange,
    extol::{
        Shape, Token,
        ast::{self, Expression, Statement},
        table::{Slot, Verb, Want, is_keyword},
        word_operator,
    },
};

use super::{
    checker::{Checker, Usage},
    layout::FileKind,
    symbols::Named,
    types::{Array, Number, SIGNIFICANT_LENGTH, Structure, Type, Variable, Variables, key},
};
use crate::{Span, TextEdit, rules::*, table::Role};

/// What holds a type, which limits what the type can be.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Holder {
    Variable,
    Array,
    Pointer,
}

const POINTER_SIZE: u64 = 4;

/// Whether `name` is by itself a word of the language.
pub(super) fn is_reserved(name: &str) -> bool {
    is_keyword(name) || word_operator(name).is_some()
}

impl<'a> Checker<'a> {
    pub(super) fn declaration(&mut self, statement: Statement<'a>) {
        match (statement.verb, statement.name(Slot::Name)) {
            (Verb::End, _) => self.end_structure(statement),
            (Verb::Struct, Some(name)) => self.start_structure(name, statement),
            (_, Some(name)) => {
                self.in_declaration = true;
                let ty = self.declared_type(statement);
                self.in_declaration = false;
                self.declare(name, if self.guessing { Type::Unknown } else { ty }, statement);
            }
            (_, None) => {}
        }
    }

    fn declared_type(&mut self, statement: Statement<'a>) -> Type {
        let written = statement.argument(Slot::Type).and_then(|argument| argument.written_type());
        let expression = |slot| statement.argument(slot)?.expressions().next();
        match statement.verb {
            Verb::Declare => self.written_type(written, Holder::Variable),
            Verb::String => Type::Text(expression(Slot::Length).and_then(|length| self.size(length))),
            Verb::Structure => {
                statement.name(Slot::Structure).map_or(Type::Unknown, |name| self.structure_type(name, false))
            }
            Verb::Pointer => Type::pointer_to(self.written_type(written, Holder::Pointer)),
            Verb::Array => {
                let rows = expression(Slot::Rows);
                let columns = expression(Slot::Columns);
                if let Some(rows) = rows.filter(|_| columns.is_none() && self.open_structure.is_none()) {
                    let after = self.source.span(rows.range());
                    self.warn(
                        &INVALID_ARRAY,
                        rows.range(),
                        "no step can reach a unit's array of one dimension: give it 1 column",
                    )
                    .fix("Add the column count", [TextEdit::insert(after.file, after.range.end(), " 1")]);
                }
                let dimensions = vec![rows.and_then(|it| self.size(it)), columns.map_or(Some(1), |it| self.size(it))];
                Type::Array(Arc::new(Array { dimensions, element: self.written_type(written, Holder::Array) }))
            }
            verb => Number::named(verb.name()).map_or(Type::Unknown, Type::Number),
        }
    }

    pub(super) fn written_type(&mut self, written: Option<ast::Type<'a>>, holder: Holder) -> Type {
        let Some(written) = written else { return Type::Unknown };
        let range = written.node.range();
        let mut sizes = ast::operands(written.node);
        let fault = match (written.shape, holder) {
            (Shape::ArrayType, Holder::Array) => "an array cannot hold arrays: give it two dimensions",
            (Shape::ArrayType, Holder::Pointer) => "a pointer cannot point to an array",
            (Shape::PointerType, Holder::Pointer) => "a pointer cannot point to a pointer",
            (Shape::ArrayType, Holder::Variable) => return self.array_type(written),
            (Shape::PointerType, _) => return Type::pointer_to(self.written_type(written.inner(), Holder::Pointer)),
            (Shape::StringType, _) => match (sizes.next(), holder) {
                (None, Holder::Pointer) => return Type::Text(None),
                (Some(_), Holder::Pointer) => "a pointer to a string has no length: write `string`",
                (None, _) => "a string needs a length: write `string_of_length` and a number",
                (Some(length), _) => return Type::Text(self.size(length)),
            },
            (Shape::StructureType, _) => {
                return written
                    .name()
                    .map_or(Type::Unknown, |name| self.structure_type(name, holder == Holder::Pointer));
            }
            (Shape::PrototypeType, Holder::Pointer) => {
                return written.name().map_or(Type::Unknown, |name| self.prototype(name));
            }
            (Shape::PrototypeType, _) => "a block is reached through a pointer: write `pointer to` before this",
            _ => return Number::named(&self.source.text[range]).map_or(Type::Unknown, Type::Number),
        };
        self.add(&INVALID_TYPE, range, fault);
        Type::Unknown
    }

    fn array_type(&mut self, written: ast::Type<'a>) -> Type {
        let dimensions: Vec<_> = ast::operands(written.node).map(|size| self.size(size)).collect();
        let element = self.written_type(written.inner(), Holder::Array);
        if let Some(third) = ast::operands(written.node).nth(2) {
            self.add(&INVALID_ARRAY, third.range(), "an array has at most two dimensions");
        }
        if matches!(dimensions.len(), 1 | 2) {
            Type::Array(Arc::new(Array { dimensions, element }))
        } else {
            Type::Unknown
        }
    }

    /// A string's length or an array's dimension.
    fn size(&mut self, written: Expression<'a>) -> Option<u32> {
        let size = self.wanted(written, Want::IntegralConstant).number()?;
        if size < 1.0 {
            self.warn(&INVALID_VALUE, written.range(), format!("a size of {size} leaves room for nothing"));
        }
        (size >= 1.0).then_some(size as u32)
    }

    fn prototype(&mut self, name: Token<'a>) -> Type {
        let capitals = name.text().to_ascii_uppercase();
        if capitals != name.text() {
            self.add(&INVALID_TYPE, name.range(), "a prototype's name is written in capitals").suggest(Some(&capitals));
        }
        self.mention(name.range(), Role::Mention, Named::Prototype(&capitals));
        Type::Prototype(capitals.into())
    }

    fn structure_type(&mut self, name: Token<'a>, is_pointed_to: bool) -> Type {
        let (text, range) = (name.text(), name.range());
        self.mention(range, Role::Mention, Named::Structure(text));
        let holder = self.open_structure.as_ref().map(|(open, _)| key(&open.name));
        if holder == Some(key(text)) && !is_pointed_to {
            self.add(&INVALID_TYPE, range, format!("`{text}` cannot hold itself, only a pointer to its own type"));
        } else if self.structures.contains_key(key(text)) {
            return Type::Structure(text.into());
        } else if let Some(below) = self.declaration_anywhere(true, text) {
            if is_pointed_to {
                return Type::Structure(text.into());
            }
            let below = self.source.span(below);
            self.add(&UNDEFINED_NAME, range, format!("`{text}` must be defined above the structure that holds it"))
                .related(below, "it is defined here");
        } else if self.context.tree.structures.is_none_or(|file| self.is_lost(text, file)) {
            return Type::Structure(text.into());
        } else {
            let near = self.meant(text, self.structures.values().map(|structure| structure.name.clone()));
            self.add(&UNDEFINED_NAME, range, format!("`structures` defines no structure `{text}`")).suggest(near);
        }
        Type::Unknown
    }

    fn declare(&mut self, name: Token<'a>, ty: Type, statement: Statement<'a>) {
        let (span, extent) = (self.source.spelling(name.range()), self.source.span(statement.range()));
        let variable = Variable { name: name.text().into(), ty, span, extent };
        let scope = self.open_structure.as_ref().map_or(&self.variables, |(open, _)| &open.members);
        // The name in an unfinished declaration may be the start of a longer one.
        if let Some(earlier) = scope.get(name.text()).filter(|it| !self.half_declared.contains(&it.span)).cloned() {
            return self.repeated_name(name, &earlier.name, earlier.span);
        }
        if self.guessing && self.is_spoilt(statement.range()) {
            self.half_declared.insert(span);
        }
        self.new_name(name);
        let size = self.least_size(&variable.ty);
        let named = match &self.open_structure {
            Some(_) => Named::Member(&variable),
            None if self.context.kind == FileKind::UnitVariables => Named::UnitVariable(&variable, self.context.unit),
            None => Named::StepVariable(&variable),
        };
        if let Some(symbol) = self.mention(name.range(), Role::Declaration, named) {
            self.add_item(Some(symbol), self.source.span(name.range()), extent, variable.ty.to_string());
        }
        if let Some((open, _)) = &mut self.open_structure {
            open.least_size = open.least_size.saturating_add(size);
            return open.members.add(variable);
        }
        if is_reserved(name.text()) {
            let message = format!("`{}` is a keyword, and a later translator will refuse it as a name", name.text());
            self.warn(&RESERVED_WORD, name.range(), message);
        }
        self.variables.add(variable);
        self.usage.push(Usage::default());
    }

    pub(super) fn new_name(&mut self, name: Token<'a>) {
        if name.text().starts_with('_') {
            self.add(&MALFORMED_NAME, name.range(), "a name starts with a letter");
        }
    }

    fn repeated_name(&mut self, name: Token<'a>, earlier: &str, place: Span) {
        let message = if name.text() == earlier {
            format!("`{earlier}` is already declared")
        } else {
            format!("this is the same name as `{earlier}`: only the first {SIGNIFICANT_LENGTH} characters count")
        };
        self.add(&DUPLICATE_NAME, name.range(), message).related(place, "first declared here");
    }

    fn start_structure(&mut self, name: Token<'a>, statement: Statement<'a>) {
        self.close_structure();
        let (span, outer) = (self.source.spelling(name.range()), self.item);
        if let Some(earlier) = self.structures.get(key(name.text())).map(|earlier| (earlier.name.clone(), earlier.span))
        {
            self.repeated_name(name, &earlier.0, earlier.1);
        } else {
            self.new_name(name);
            let symbol = self.mention(name.range(), Role::Declaration, Named::Structure(name.text()));
            self.item = self.add_item(
                symbol,
                self.source.span(name.range()),
                self.source.span(statement.range()),
                String::new(),
            );
        }
        let structure = Structure { name: name.text().into(), span, members: Variables::default(), least_size: 0 };
        self.open_structure = Some((structure, outer));
    }

    fn end_structure(&mut self, end: Statement<'a>) {
        if self.open_structure.is_some() {
            self.extend_item(end.range());
        }
        self.close_structure();
    }

    pub(super) fn close_structure(&mut self) {
        if let Some((structure, outer)) = self.open_structure.take() {
            self.structures.to_mut().entry(key(&structure.name).into()).or_insert(structure);
            self.item = outer;
        }
    }

    /// How many bytes a variable takes at least.
    pub(super) fn least_size(&self, ty: &Type) -> u64 {
        match ty {
            Type::Unknown | Type::Prototype(_) => 0,
            Type::Number(number) => number.size(),
            Type::Text(length) => u64::from(length.unwrap_or(0)) + 1,
            Type::Pointer(_) => POINTER_SIZE,
            Type::Structure(name) => self.structures.get(key(name)).map_or(0, |structure| structure.least_size),
            Type::Array(array) => array.length().unwrap_or(1).saturating_mul(self.least_size(&array.element)),
        }
    }

    /// How many bytes a variable takes, where that does not depend on the controller.
    pub(super) fn exact_size(&self, ty: &Type) -> Option<u64> {
        match ty {
            Type::Number(_) | Type::Text(Some(_)) => Some(self.least_size(ty)),
            Type::Array(array) => Some(array.length()?.saturating_mul(self.exact_size(&array.element)?)),
            _ => None,
        }
    }

    pub(super) fn unused_variables(&mut self) {
        if !self
            .statements
            .iter()
            .any(|statement| statement.verb != Verb::Declare && !statement.verb.is_short_declaration())
        {
            return;
        }
        for (variable, usage) in std::mem::take(&mut self.variables).all.iter().zip(std::mem::take(&mut self.usage)) {
            let name = &variable.name;
            if let Some(status) = usage.status.filter(|_| !usage.is_read) {
                self.add(&UNREAD_STATUS, status, format!("`{name}` is never read, so a failure here goes unnoticed"));
            } else if !usage.is_named
                && variable.extent.range.contains_range(variable.span.range)
                && variable.span.file == variable.extent.file
            {
                let removal = TextEdit::delete(variable.extent.file.span(self.with_its_lines(variable.extent.range)));
                crate::base::unused::report_name(name, variable.span, Some(removal), self.report);
            }
        }
    }

    /// A range of the typed text, widened to whole lines if nothing else is on them.
    pub(super) fn with_its_lines(&self, range: TextRange) -> TextRange {
        let text = self.source.file.text(self.db);
        let before = text[..range.start().into()].trim_end_matches([' ', '\t']);
        let after = text[range.end().into()..].trim_start_matches([' ', '\t']);
        match ["\r\n", "\n", "\r"].iter().find_map(|end| after.strip_prefix(end)) {
            Some(rest) if before.is_empty() || before.ends_with(['\n', '\r']) => {
                clextol_syntax::text_range(before.len(), text.len() - rest.len())
            }
            _ => range,
        }
    }
}
