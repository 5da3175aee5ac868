//! Calls of the predefined functions.

use clextol_syntax::{
    TextRange,
    extol::{
        Shape, Token,
        ast::{Call, Expression},
        table::Want,
    },
};

use super::{
    checker::Checker,
    declarations::Holder,
    expressions::whole_type,
    flow::Fact,
    predefined::Predefined,
    symbols::Named,
    types::{Number, Type, key},
    value::{Constant, Origin, Value},
};
use crate::{base::spelling::counted, rules::*, table::Role};

impl<'a> Checker<'a> {
    pub(super) fn function_call(&mut self, call: Call<'a>) -> Value<'a> {
        let range = call.0.range();
        let function = call.function().and_then(|name| self.function(name, call));
        let count = call.arguments().count() + usize::from(call.written_type().is_some());
        let Some(function) = function.filter(|function| function.parameters().len() == count) else {
            if let Some(function) = function {
                let wanted = counted(function.parameters().len(), "argument");
                self.add(&ARGUMENT_COUNT, range, format!("`{}` takes {wanted}", function.name));
            }
            call.arguments().for_each(|argument| _ = self.read(argument));
            return Value::unknown(range);
        };
        let mut arguments = call.arguments();
        let mut result = function.ty.number().unwrap_or(Number::Any);
        match (function.name, arguments.next()) {
            ("sizeof", argument) => return self.size_of(call, argument),
            ("addr", Some(argument)) => return self.address(argument, range),
            ("strlen", Some(argument)) => _ = self.wanted(argument, Want::Text),
            ("state", Some(element)) => {
                let element = self.wanted_as(element, Want::Element, Role::Mention).text().map(|text| text.raw);
                if let Some(name) = arguments.next().and_then(|name| self.wanted(name, Want::Text).text()) {
                    self.mention(name.range(), Role::Mention, Named::State { element, name: name.raw });
                }
            }
            ("tas", Some(argument)) => self.test_and_set(argument),
            (name, Some(argument)) => {
                let number = self.wanted(argument, Want::Number);
                self.domain(name, &number);
                if name == "abs" {
                    // The manual gives the type of every other function, so `abs` of a whole number may be either.
                    result = number.ty.number().filter(|number| !number.is_integral()).unwrap_or(Number::Any);
                }
            }
            (_, None) => self.note(Fact::Varies),
        }
        Value::computed(Type::Number(result), None, range)
    }

    fn function(&mut self, name: Token<'a>, call: Call<'a>) -> Option<&'static Predefined> {
        let Some(function) = Predefined::function(name.text()) else {
            if !self.context.may_substitute(name.text()) {
                let functions = Predefined::all().filter(|predefined| predefined.is_function());
                let near = self.meant(name.text(), functions.map(|function| function.name));
                self.add(&UNDEFINED_NAME, name.range(), format!("there is no function `{}`", name.text()))
                    .suggest(near);
            }
            return None;
        };
        let symbol = self.mention(name.range(), Role::Call, Named::Predefined(function));
        if let Some((symbol, open)) = symbol.zip(call.0.tokens().nth(1)) {
            let close = call.0.tokens().last().filter(|last| last.kind() == Shape::CloseParenthesis);
            let end = close.map_or_else(|| self.end_of_blanks(call.0.range().end()), |close| close.range().start());
            self.record_call(symbol, TextRange::new(open.range().end(), end), call.0, call.arguments());
        }
        Some(function)
    }

    fn domain(&mut self, function: &str, argument: &Value<'a>) {
        let domain = match (function, argument.number()) {
            ("sqrt" | "ln" | "log" | "log2", Some(number)) if number < 0.0 => "a negative number",
            ("asin" | "acos", Some(number)) if number.abs() > 1.0 => "a number beyond -1 and 1",
            _ => return,
        };
        self.add(
            &INVALID_VALUE,
            argument.range,
            format!("`{function}` of {domain} is meaningless, and nothing reports it"),
        );
    }

    fn size_of(&mut self, call: Call<'a>, argument: Option<Expression<'a>>) -> Value<'a> {
        let ty = match argument {
            None => self.written_type(call.written_type(), Holder::Variable),
            Some(Expression::Name(name)) => self.variable_or_type(name),
            Some(variable) => self.wanted_as(variable, Want::Source, Role::Mention).ty,
        };
        let size = self.exact_size(&ty).map(|size| size as f64);
        let constant = size.map_or(Constant::Opaque, Constant::Number);
        Value::computed(whole_type(size.unwrap_or_default()), Some(constant), call.0.range())
    }

    fn variable_or_type(&mut self, name: Token<'a>) -> Type {
        let text = name.text();
        let is_variable =
            [Some(&self.variables), self.unit_variables].into_iter().flatten().any(|it| it.get(text).is_some());
        match Number::named(text) {
            Some(number) if !is_variable => Type::Number(number),
            None if !is_variable && self.structures.contains_key(key(text)) => {
                self.mention(name.range(), Role::Mention, Named::Structure(text));
                Type::Structure(text.into())
            }
            None if !is_variable && self.context.tree.structures.is_none() => Type::Unknown,
            _ => self.wanted_as(Expression::Name(name), Want::Source, Role::Mention).ty,
        }
    }

    fn address(&mut self, argument: Expression<'a>, range: TextRange) -> Value<'a> {
        let variable = self.wanted_as(argument, Want::Source, Role::ReadWrite);
        let target = match variable.ty {
            Type::Text(_) => Type::Text(None),
            Type::Array(_) | Type::Pointer(_) => Type::Unknown,
            other => other,
        };
        Value::new(
            Type::pointer_to(target),
            Origin::Address { of_step_variable: variable.origin == Origin::Step },
            range,
        )
    }

    fn test_and_set(&mut self, argument: Expression<'a>) {
        let pointer = self.read(argument);
        if [Number::Byte, Number::Flag].iter().any(|&number| pointer.ty.agrees(&Type::pointer_to(Type::Number(number))))
        {
            self.follow(pointer, Role::ReadWrite);
            self.note(Fact::Varies);
        } else {
            let message =
                format!("expected a pointer to a `byte` or `flag`, such as `addr` gives, found {}", pointer.describe());
            self.add(&TYPE_MISMATCH, pointer.range, message);
        }
    }
}
