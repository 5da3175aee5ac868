//! What a user types into a watch or a condition. One small grammar serves every language, and takes the marks of each.

use clextol_analysis::code::Value;
use smol_str::SmolStr;

/// These bound the depth of an expression.
const LONGEST: usize = 400;
const MOST_BRACKETS: usize = 24;
const UNITS: [(&[&str], f64); 5] = [
    (&["ms"], 0.001),
    (&["s", "secs"], 1.0),
    (&["min", "mins"], 60.0),
    (&["h", "hours"], 3600.0),
    (&["d", "days"], 86400.0),
];
/// The weakest first, and on each level the longer first.
const OPERATORS: [&[(&str, Operator)]; 5] = {
    use Operator::*;
    [
        &[("or", Or), ("||", Or)],
        &[("and", And), ("&&", And)],
        &[
            ("==", Equal),
            ("!=", Unequal),
            ("<>", Unequal),
            ("<=", AtMost),
            (">=", AtLeast),
            ("=", Equal),
            ("<", Less),
            (">", More),
        ],
        &[("+", Add), ("-", Subtract)],
        &[("*", Multiply), ("/", Divide)],
    ]
};
const COMPARISONS: usize = 2;
/// The name of the part that a pointer is aimed at.
pub(super) const TARGET: &str = "@";

pub(super) enum Expression {
    Constant(Value),
    Reference(Vec<Piece>),
    Not(Box<Self>),
    Binary(Operator, Box<[Self; 2]>),
}

pub(super) enum Piece {
    /// A name, or a member. The dots of a point's parameter are in it too.
    Name(SmolStr),
    /// With the bracket that opens them.
    Subscripts(char, Vec<Expression>),
    Target,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Operator {
    Or,
    And,
    Equal,
    Unequal,
    Less,
    AtMost,
    More,
    AtLeast,
    Add,
    Subtract,
    Multiply,
    Divide,
}

/// The variable at a path, which begins with its scope, as an expression.
pub(super) fn written(path: &[SmolStr]) -> SmolStr {
    let mut text = String::new();
    for (index, name) in path.iter().enumerate().skip(1) {
        text = match (name.as_str(), path.get(index + 1)) {
            (TARGET, Some(member)) if !member.starts_with(['(', '[', '@']) => text + "->",
            (TARGET, Some(_)) => format!("(@{text})"),
            (TARGET, None) => format!("@{text}"),
            _ if index == 1 || name.starts_with(['(', '[']) || text.ends_with("->") => text + name,
            _ => format!("{text}.{name}"),
        };
    }
    text.into()
}

pub(super) fn parse(text: &str) -> Result<Expression, String> {
    if text.len() > LONGEST || text.matches(['(', '[']).count() > MOST_BRACKETS {
        return Err(format!("an expression has at most {LONGEST} characters and {MOST_BRACKETS} pairs of brackets"));
    }
    let mut parser = Parser { rest: text.trim() };
    let expression = parser.level(0)?;
    if parser.rest.is_empty() { Ok(expression) } else { Err(parser.wanted("an operator")) }
}

/// What is left never begins with a blank.
struct Parser<'p> {
    rest: &'p str,
}

impl<'p> Parser<'p> {
    fn level(&mut self, level: usize) -> Result<Expression, String> {
        let Some(operators) = OPERATORS.get(level) else { return self.operand() };
        if level == COMPARISONS && self.takes("not") {
            return Ok(Expression::Not(Box::new(self.level(level)?)));
        }
        let mut left = self.level(level + 1)?;
        while let Some(&(_, operator)) = operators.iter().find(|(mark, _)| self.takes(mark)) {
            left = Expression::Binary(operator, Box::new([left, self.level(level + 1)?]));
        }
        Ok(left)
    }

    fn operand(&mut self) -> Result<Expression, String> {
        if self.takes("-") {
            let factors = [Expression::Constant(Value::Number(-1.0)), self.operand()?];
            return Ok(Expression::Binary(Operator::Multiply, Box::new(factors)));
        }
        if self.takes(TARGET) {
            let Expression::Reference(mut pieces) = self.operand()? else {
                return Err("`@` needs a pointer".to_owned());
            };
            pieces.push(Piece::Target);
            return Ok(Expression::Reference(pieces));
        }
        if self.takes("(") {
            return match (self.level(0)?, self.closes(")")?) {
                (Expression::Reference(pieces), ()) => self.reference(pieces),
                (inner, ()) => Ok(inner),
            };
        }
        if self.rest.starts_with('"') {
            return self.string();
        }
        match self.amount() {
            Some(value) => Ok(Expression::Constant(value)),
            None => self.name().and_then(|name| self.reference(vec![name])),
        }
    }

    fn reference(&mut self, mut pieces: Vec<Piece>) -> Result<Expression, String> {
        loop {
            if self.takes("->") {
                pieces.extend([Piece::Target, self.name()?]);
            } else if self.takes(".") {
                pieces.push(self.name()?);
            } else if let Some((open, close)) =
                [('(', ")"), ('[', "]")].into_iter().find(|it| self.rest.starts_with(it.0))
            {
                self.skip(1);
                let mut subscripts = vec![self.level(0)?];
                while self.takes(",") {
                    subscripts.push(self.level(0)?);
                }
                self.closes(close)?;
                pieces.push(Piece::Subscripts(open, subscripts));
            } else {
                return Ok(Expression::Reference(pieces));
            }
        }
    }

    fn name(&mut self) -> Result<Piece, String> {
        match self.word() {
            "" => Err(self.wanted("a name or a value")),
            word => Ok(Piece::Name(self.skip(word.len()).into())),
        }
    }

    /// A number, or a duration such as `1 min 30 s`.
    fn amount(&mut self) -> Option<Value> {
        let number = self.number()?;
        let Some(unit) = UNITS.iter().find(|(names, _)| names.iter().any(|name| self.takes(name))) else {
            return Some(Value::Number(number));
        };
        let more = if let Some(Value::Time(more)) = self.amount() { more } else { 0 };
        Some(Value::Time(((number * unit.1 * Value::SECOND as f64).round() as i64).saturating_add(more)))
    }

    /// A tag may begin with a digit too.
    fn number(&mut self) -> Option<f64> {
        let mut length =
            Some(self.word().len()).filter(|_| self.rest.starts_with(|it: char| it.is_ascii_digit() || it == '.'))?;
        if self.rest[..length].ends_with(['e', 'E']) && self.rest[length..].starts_with(['+', '-']) {
            length += 1 + Parser { rest: &self.rest[length + 1..] }.word().len();
        }
        self.rest[..length].parse().ok().inspect(|_| _ = self.skip(length))
    }

    /// Inside a string, a quotation mark is written twice.
    fn string(&mut self) -> Result<Expression, String> {
        let mut parts = Vec::new();
        while let Some(inner) = self.rest.strip_prefix('"') {
            let (part, rest) = inner.split_once('"').ok_or("a string has no end")?;
            parts.push(part);
            self.rest = rest;
        }
        // An EXTOL element stands in quotes before its field.
        if self.rest.starts_with(':') {
            let name = format!("{}{}", parts.concat(), self.skip(self.word().len()));
            return self.reference(vec![Piece::Name(name.into())]);
        }
        self.skip(0);
        Ok(Expression::Constant(Value::Text(parts.join("\"").into())))
    }

    fn word(&self) -> &'p str {
        let ends =
            |&(at, it): &(usize, char)| !(it.is_alphanumeric() || "_$':.\\".contains(it) || it == '!' && at == 0);
        &self.rest[..self.rest.char_indices().find(ends).map_or(self.rest.len(), |(at, _)| at)]
    }

    fn takes(&mut self, token: &str) -> bool {
        let is_word = token.starts_with(char::is_alphabetic);
        let is_next = if is_word { self.word().eq_ignore_ascii_case(token) } else { self.rest.starts_with(token) };
        // A tolerance belongs to the conditions of scenarios.
        is_next && !self.rest.starts_with("+-") && !self.skip(token.len()).is_empty()
    }

    fn closes(&mut self, bracket: &str) -> Result<(), String> {
        if self.takes(bracket) { Ok(()) } else { Err(self.wanted(&format!("`{bracket}`"))) }
    }

    fn skip(&mut self, length: usize) -> &'p str {
        let (skipped, rest) = self.rest.split_at(length);
        self.rest = rest.trim_start();
        skipped
    }

    fn wanted(&self, what: &str) -> String {
        if self.rest.is_empty() {
            format!("{what} is missing at the end")
        } else {
            format!("{what} is missing before `{}`", self.rest)
        }
    }
}
