//! Calls of the predefined functions.

use clextol_syntax::extol::{Token, ast, table::Want};

use super::Resolver;
use crate::{
    base::spelling::counted,
    extol::model::{predefined::Predefined, *},
    rules::*,
    table::Role,
};

impl<'a> Resolver<'a> {
    pub(super) fn function_call(&mut self, call: ast::Call<'a>) -> Option<ExpressionId<'a>> {
        let Some((function, name)) = self.function(call) else {
            call.arguments().for_each(|argument| _ = self.read(argument));
            return None;
        };
        let (mut ty, mut origin, mut arguments) = (function.ty.clone(), Origin::Computed, call.arguments());
        let (first, second) = match (function.name, arguments.next()) {
            ("sizeof", argument) => return Some(self.size_of(call, argument)),
            (_, None) => (None, None),
            ("addr", Some(argument)) => {
                let variable = self.wanted(argument, Want::Source, Role::ReadWrite);
                (ty, origin) = address_of(&self[variable]);
                (Some(variable), None)
            }
            ("strlen", Some(argument)) => (Some(self.wanted(argument, Want::Text, Role::Read)), None),
            ("state", Some(element)) => {
                let element = self.wanted(element, Want::Element, Role::Mention);
                (Some(element), arguments.next().map(|name| self.state(element, name)))
            }
            ("tas", Some(argument)) => (Some(self.tested_byte(argument)), None),
            (name, Some(argument)) => {
                let number = self.wanted(argument, Want::Number, Role::Read);
                if name == "abs" {
                    // The manual gives the type of every other function, so `abs` of a whole number may be either.
                    ty = Type::Number(self[number].ty.number().filter(|it| !it.is_integral()).unwrap_or(Number::Any));
                }
                (Some(number), None)
            }
        };
        Some(self.add(ExpressionKind::Call(name, [first, second]), ty, origin, call.0.range()))
    }

    /// The function, if there is one that takes this many arguments.
    fn function(&mut self, call: ast::Call<'a>) -> Option<(&'static Predefined, MentionId<'a>)> {
        let name = call.function()?;
        let Some(function) = Predefined::function(name.text()) else {
            if !self.context.may_substitute(name.text()) {
                let near = self.meant(name.text(), Predefined::all().filter(|it| it.is_function()).map(|it| it.name));
                let message = format!("there is no function `{}`", name.text());
                self.fault(&UNDEFINED_NAME, name.range(), message).suggest(near);
            }
            return None;
        };
        let mention = self.mention(name.range(), Role::Call, Meaning::Predefined(function));
        let wanted = function.parameters().len();
        if call.arguments().count() + usize::from(call.written_type().is_some()) != wanted {
            let message = format!("`{}` takes {}", function.name, counted(wanted, "argument"));
            self.fault(&ARGUMENT_COUNT, call.0.range(), message);
            return None;
        }
        Some((function, mention))
    }

    fn state(&mut self, element: ExpressionId<'a>, written: ast::Expression<'a>) -> ExpressionId<'a> {
        let (element, state) =
            (self[element].text().map(|text| text.raw), self.wanted(written, Want::Text, Role::Read));
        if let Some(name) = self[state].text() {
            self.mention(name.range(), Role::Mention, Meaning::State { element, name: name.raw });
        }
        state
    }

    fn size_of(&mut self, call: ast::Call<'a>, argument: Option<ast::Expression<'a>>) -> ExpressionId<'a> {
        let range = call.0.range();
        let operand = match argument {
            None => {
                let ty = self.written_type(call.written_type(), Holder::Variable);
                self.computed(ExpressionKind::Type, ty, None, call.written_type().map_or(range, |it| it.node.range()))
            }
            Some(ast::Expression::Name(name)) if let Some(ty) = self.type_named(name) => {
                self.computed(ExpressionKind::Type, ty, None, name.range())
            }
            Some(variable) => self.wanted(variable, Want::Source, Role::Mention),
        };
        let size = self[operand].ty.exact_size().map(|size| size as f64);
        let (ty, constant) =
            (Type::of_whole(size.unwrap_or_default()), size.map_or(Constant::Opaque, Constant::Number));
        self.computed(ExpressionKind::SizeOf(operand), ty, Some(constant), range)
    }

    /// The type that a bare name in `sizeof` is, unless it is to be taken for a variable.
    fn type_named(&mut self, name: Token<'a>) -> Option<Type> {
        let text = name.text();
        if self.program.scopes().any(|scope| scope.get(text).is_some()) {
            None
        } else if let Some(number) = Number::named(text) {
            Some(Type::Number(number))
        } else if self.program.structures.find(text).is_some() {
            self.mention(name.range(), Role::Mention, Meaning::Structure(text));
            Some(Type::Structure(text.into()))
        } else {
            self.context.tree.structures.is_none().then_some(Type::Unknown)
        }
    }

    fn tested_byte(&mut self, written: ast::Expression<'a>) -> ExpressionId<'a> {
        let pointer = self.read(written);
        let is_to = |number| self[pointer].ty.agrees(&Type::pointer_to(Type::Number(number)));
        if is_to(Number::Byte) || is_to(Number::Flag) {
            return self.follow(pointer, Role::ReadWrite);
        }
        let found = self[pointer].describe();
        let message = format!("expected a pointer to a `byte` or `flag`, such as `addr` gives, found {found}");
        self.reject(&TYPE_MISMATCH, pointer, message)
    }
}

fn address_of(variable: &Expression<'_>) -> (Type, Origin) {
    let target = match &variable.ty {
        Type::Text(_) => Type::Text(None),
        Type::Array(_) | Type::Pointer(_) => Type::Unknown,
        other => other.clone(),
    };
    (Type::pointer_to(target), Origin::Address { of_step_variable: variable.origin == Origin::Step })
}
