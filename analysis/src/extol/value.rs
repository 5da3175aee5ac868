//! What is known of an expression.

use std::borrow::Cow;

use clextol_syntax::{TextRange, TextSize, extol::Token, text_range};

use super::types::{Number, Type};

#[derive(Clone, Debug)]
pub(super) struct Value<'a> {
    pub ty: Type,
    pub origin: Origin,
    pub constant: Option<Constant<'a>>,
    pub range: TextRange,
    /// The key of the variable that this is the whole of.
    pub variable: Option<&'a str>,
    /// The first subscript on the way here that is no constant.
    pub varying_subscript: Option<TextRange>,
}

/// Where a value lives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Origin {
    /// Agrees with everything.
    Unknown,
    Computed,
    /// The result of `addr`.
    Address {
        of_step_variable: bool,
    },
    Step,
    Unit,
    /// Behind a local pointer.
    Pointed,
    Foreign,
    Block,
    Field,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Constant<'a> {
    /// Its type tells whether it is whole. Every `long` is exact in this.
    Number(f64),
    Text(Text<'a>),
    /// A constant whose value the manual does not give.
    Opaque,
}

impl<'a> Value<'a> {
    pub(super) fn new(ty: Type, origin: Origin, range: TextRange) -> Self {
        Self { ty, origin, constant: None, range, variable: None, varying_subscript: None }
    }

    pub(super) fn unknown(range: TextRange) -> Self {
        Self::new(Type::Unknown, Origin::Unknown, range)
    }

    pub(super) fn computed(ty: Type, constant: Option<Constant<'a>>, range: TextRange) -> Self {
        Self { constant, ..Self::new(ty, Origin::Computed, range) }
    }

    pub(super) fn number(&self) -> Option<f64> {
        if let Some(Constant::Number(number)) = self.constant { Some(number) } else { None }
    }

    pub(super) fn text(&self) -> Option<Text<'a>> {
        if let Some(Constant::Text(text)) = self.constant { Some(text) } else { None }
    }

    // Each of the next five is true where we cannot tell.

    pub(super) fn is_constant(&self) -> bool {
        self.constant.is_some() || self.origin == Origin::Unknown
    }

    pub(super) fn is_local(&self) -> bool {
        matches!(self.origin, Origin::Unknown | Origin::Step | Origin::Unit | Origin::Pointed)
    }

    pub(super) fn is_number(&self) -> bool {
        matches!(self.ty, Type::Unknown | Type::Number(_))
    }

    pub(super) fn is_integral(&self) -> bool {
        self.is_number() && !self.ty.number().is_some_and(Number::is_floating)
    }

    pub(super) fn is_text(&self) -> bool {
        matches!(self.ty, Type::Unknown | Type::Text(_)) || self.origin == Origin::Field
    }

    pub(super) fn is_remote(&self) -> bool {
        matches!(self.origin, Origin::Foreign | Origin::Field)
    }

    /// Whether this can be stored in a place of type `ty`.
    pub(super) fn converts_to(&self, ty: &Type) -> bool {
        self.ty.converts(ty) || self.origin == Origin::Field && matches!(ty, Type::Text(_))
    }

    /// What this is by its type, as a message says it.
    pub(super) fn describe(&self) -> String {
        match self.origin {
            Origin::Block | Origin::Field => self.describe_origin().to_owned(),
            _ => self.ty.describe(),
        }
    }

    /// What this is by where it lives.
    pub(super) fn describe_origin(&self) -> &'static str {
        match self.origin {
            _ if self.constant.is_some() => "a constant",
            Origin::Foreign => "a variable of another unit",
            Origin::Block => "a database block",
            Origin::Field => "a database field",
            Origin::Step | Origin::Unit | Origin::Pointed => "a variable",
            Origin::Unknown | Origin::Computed | Origin::Address { .. } => "a computed value",
        }
    }
}

/// A string constant.
#[derive(Clone, Copy, Debug)]
pub(super) struct Text<'a> {
    /// What stands between the quotes, escapes as they are written.
    pub raw: &'a str,
    start: TextSize,
}

impl<'a> Text<'a> {
    pub(super) fn new(token: Token<'a>) -> Self {
        let inside = &token.text()[1..];
        Self { raw: inside.strip_suffix('"').unwrap_or(inside), start: token.range().start() + TextSize::new(1) }
    }

    /// Where `part`, a slice of `raw`, is in the file.
    pub(super) fn range_of(self, part: &str) -> TextRange {
        let offset = part.as_ptr().addr() - self.raw.as_ptr().addr();
        text_range(offset, offset + part.len()) + self.start
    }

    pub(super) fn range(self) -> TextRange {
        self.range_of(self.raw)
    }

    pub(super) fn length(self) -> usize {
        self.value().chars().count()
    }

    /// The characters that the escapes stand for.
    pub(super) fn value(self) -> Cow<'a, str> {
        unescaped(self.raw)
    }
}

pub(super) fn unescaped(raw: &str) -> Cow<'_, str> {
    if !raw.contains('\\') {
        return Cow::Borrowed(raw);
    }
    let (mut value, mut rest) = (String::new(), raw.chars().peekable());
    while let Some(character) = rest.next() {
        match if character == '\\' { rest.next() } else { None } {
            None => value.push(character),
            Some('\r') => _ = (rest.next_if_eq(&'\r'), rest.next_if_eq(&'\n')),
            Some('\n') => {}
            Some(first @ '0'..='7') => {
                let more = std::iter::from_fn(|| rest.next_if(|digit| digit.is_digit(8))).take(2);
                let code = [first].into_iter().chain(more).fold(0, |code, digit| code * 8 + digit as u32 - '0' as u32);
                value.extend(char::from_u32(code));
            }
            Some(letter) => {
                value.push("ntrbaf".find(letter).map_or(letter, |index| b"\n\t\r\x08\x07\x0C"[index].into()))
            }
        }
    }
    Cow::Owned(value)
}
