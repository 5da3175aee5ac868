//! The types that declarations and `sizeof` spell out.

use std::sync::Arc;

use clextol_syntax::extol::{
    Shape, ast,
    table::{Slot, Verb, Want},
};
use smol_str::StrExt;

use super::{Resolver, names::bare};
use crate::{Level, extol::model::*, rules::*, table::Role};

impl<'a> Resolver<'a> {
    pub(super) fn declared_type(&mut self, statement: &Statement<'a>, written: ast::Statement<'a>) -> Type {
        let written = || written.argument(Slot::Type).and_then(|argument| argument.written_type());
        let mut size = |slot| Some(self.size(self.program.argument(statement, slot)?.value?));
        match statement.verb {
            Verb::String => Type::Text(size(Slot::Length).flatten()),
            Verb::Array => {
                let dimensions = vec![size(Slot::Rows).flatten(), size(Slot::Columns).unwrap_or(Some(1))];
                Type::Array(Arc::new(Array { dimensions, element: self.written_type(written(), Holder::Array) }))
            }
            Verb::Declare => self.written_type(written(), Holder::Variable),
            Verb::Pointer => Type::pointer_to(self.written_type(written(), Holder::Pointer)),
            Verb::Structure => self
                .program
                .name(statement, Slot::Structure)
                .map_or(Type::Unknown, |name| self.structure_type(name, false)),
            verb => Number::named(verb.name()).map_or(Type::Unknown, Type::Number),
        }
    }

    pub(super) fn written_type(&mut self, written: Option<ast::Type<'a>>, holder: Holder) -> Type {
        let Some(written) = written else { return Type::Unknown };
        let (range, name) = (written.node.range(), || written.name().map(bare));
        let fault = match (written.shape, holder) {
            (Shape::ArrayType, Holder::Array) => "an array cannot hold arrays: give it two dimensions",
            (Shape::ArrayType, Holder::Pointer) => "a pointer cannot point to an array",
            (Shape::PointerType, Holder::Pointer) => "a pointer cannot point to a pointer",
            (Shape::ArrayType, Holder::Variable) => return self.array_type(written),
            (Shape::PointerType, _) => return Type::pointer_to(self.written_type(written.inner(), Holder::Pointer)),
            (Shape::StringType, _) => match (ast::operands(written.node).next(), holder) {
                (None, Holder::Pointer) => return Type::Text(None),
                (Some(_), Holder::Pointer) => "a pointer to a string has no length: write `string`",
                (None, _) => "a string needs a length: write `string_of_length` and a number",
                (Some(length), _) => return Type::Text(self.written_size(length)),
            },
            (Shape::StructureType, _) => {
                return name().map_or(Type::Unknown, |name| self.structure_type(name, holder == Holder::Pointer));
            }
            (Shape::PrototypeType, Holder::Pointer) => {
                return name().map_or(Type::Unknown, |name| self.prototype(name));
            }
            (Shape::PrototypeType, _) => "a block is reached through a pointer: write `pointer to` before this",
            _ => return Number::named(&self.source.text[range]).map_or(Type::Unknown, Type::Number),
        };
        self.fault(&INVALID_TYPE, range, fault);
        Type::Unknown
    }

    fn array_type(&mut self, written: ast::Type<'a>) -> Type {
        let dimensions: Vec<_> = ast::operands(written.node).map(|size| self.written_size(size)).collect();
        let element = self.written_type(written.inner(), Holder::Array);
        if let Some(third) = ast::operands(written.node).nth(2) {
            self.fault(&INVALID_ARRAY, third.range(), "an array has at most two dimensions");
        }
        match dimensions.len() {
            1 | 2 => Type::Array(Arc::new(Array { dimensions, element })),
            _ => Type::Unknown,
        }
    }

    fn written_size(&mut self, written: ast::Expression<'a>) -> Option<u32> {
        let size = self.wanted(written, Want::IntegralConstant, Role::Read);
        self.size(size)
    }

    /// A string's length or an array's dimension.
    fn size(&mut self, value: ExpressionId<'a>) -> Option<u32> {
        let size = self[value].number()?;
        if size < 1.0 {
            let message = format!("a size of {size} leaves room for nothing");
            self.fault(&INVALID_VALUE, self[value].range, message).at_most(Level::Warning);
        }
        (size >= 1.0).then_some(size as u32)
    }

    fn prototype(&mut self, name: Name<'a>) -> Type {
        let capitals = name.text.to_ascii_uppercase_smolstr();
        if capitals != name.text {
            self.fault(&INVALID_TYPE, name.range, "a prototype's name is written in capitals").suggest(Some(&capitals));
        }
        self.mention(name.range, Role::Mention, Meaning::Prototype(capitals.clone()));
        Type::Prototype(capitals)
    }

    fn structure_type(&mut self, Name { text, range }: Name<'a>, is_pointed_to: bool) -> Type {
        self.mention(range, Role::Mention, Meaning::Structure(text));
        let structures = &self.program.structures;
        if !is_pointed_to && self.open_structure.is_some_and(|open| key(&structures[open].name) == key(text)) {
            self.fault(&INVALID_TYPE, range, format!("`{text}` cannot hold itself, only a pointer to its own type"));
        } else if structures.find(text).is_some() {
            return Type::Structure(text.into());
        } else if let Some(below) = self.declared_anywhere(Verb::Struct, text) {
            if is_pointed_to {
                return Type::Structure(text.into());
            }
            let below = self.source.span(below);
            self.fault(&UNDEFINED_NAME, range, format!("`{text}` must be defined above the structure that holds it"))
                .related(below, "it is defined here");
        } else if self.context.tree.structures.is_none_or(|file| self.is_lost(text, file)) {
            return Type::Structure(text.into());
        } else {
            let near = self.meant(text, structures.named().map(|structure| &structure.name));
            self.fault(&UNDEFINED_NAME, range, format!("`structures` defines no structure `{text}`")).suggest(near);
        }
        Type::Unknown
    }
}
