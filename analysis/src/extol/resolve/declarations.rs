//! Declarations of variables and structures, in the long form of steps and the short form of `unitvars`.

use clextol_syntax::extol::{
    ast,
    table::{Slot, Verb},
};

use super::Resolver;
use crate::{Span, extol::model::*, rules::*, table::Role};

impl<'a> Resolver<'a> {
    pub(super) fn declaration(&mut self, statement: &Statement<'a>, written: ast::Statement<'a>) -> StatementKind<'a> {
        match (statement.verb, self.program.name(statement, Slot::Name)) {
            (Verb::End, _) => self.close_structure(),
            (Verb::Struct, Some(name)) => self.open_structure(name),
            (_, Some(name)) => {
                let ty = self.declared_type(statement, written);
                self.declare(name, ty, statement);
                return StatementKind::Declaration(self.open_structure);
            }
            (_, None) => {}
        }
        StatementKind::Plain
    }

    fn declare(&mut self, name: Name<'a>, mut ty: Type, statement: &Statement<'a>) {
        let (span, extent) = (self.source.spelling(name.range), self.source.span(statement.range));
        let scope = self.open_structure.map_or(&self.program.variables, |open| &self.program.structures[open].members);
        // The name in an unfinished declaration may be the start of a longer one.
        if let Some(earlier) = scope.get(name.text).filter(|earlier| !self.half_declared.contains(&earlier.span)) {
            return self.repeated_name(name, &earlier.name.clone(), earlier.span);
        }
        if self.source.is_spoilt(statement.range) {
            self.half_declared.insert(span);
            ty = Type::Unknown;
        }
        let variable = Variable { name: name.text.into(), ty, span, extent };
        let meaning = match self.open_structure {
            None => Meaning::Variable(self.program.variables.add(variable)),
            Some(open) => {
                let size = self.program.structures.least_size(&variable.ty);
                let structure = &mut self.program.structures.to_mut().all[open];
                structure.least_size = structure.least_size.saturating_add(size);
                Meaning::Member(open, structure.members.add(variable))
            }
        };
        self.mention(name.range, Role::Declaration, meaning);
    }

    fn repeated_name(&mut self, name: Name<'a>, earlier: &str, place: Span) {
        let message = if name.text == earlier {
            format!("`{earlier}` is already declared")
        } else {
            format!("this is the same name as `{earlier}`: only the first {SIGNIFICANT_LENGTH} characters count")
        };
        self.fault(&DUPLICATE_NAME, name.range, message).related(place, "first declared here");
    }

    fn open_structure(&mut self, name: Name<'a>) {
        self.close_structure();
        match self.program.structures.get(name.text) {
            Some(earlier) => self.repeated_name(name, &earlier.name.clone(), earlier.span),
            None => _ = self.mention(name.range, Role::Declaration, Meaning::Structure(name.text)),
        }
        let span = self.source.spelling(name.range);
        let structure = Structure { name: name.text.into(), span, members: Variables::default(), least_size: 0 };
        self.open_structure = Some(self.program.structures.to_mut().all.alloc(structure));
    }

    /// A structure is known by its name once it is complete.
    pub(super) fn close_structure(&mut self) {
        let Some(open) = self.open_structure.take() else { return };
        let name = self.program.structures[open].name.clone();
        if self.program.structures.find(&name).is_none() {
            self.program.structures.to_mut().bind(&name, open);
        }
    }
}
