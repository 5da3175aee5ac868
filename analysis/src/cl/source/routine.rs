//! The heading of a subroutine or function: a user's, a built-in one, or one of an include set.

use clextol_syntax::cl::ast::{self, Item, Mode, Name};
use smol_str::SmolStr;

use super::{codes::Codes, comments, definitions::WrittenType, file_names::PathForm};
use crate::{File, Span, base::spelling};

#[derive(Debug, PartialEq)]
pub(crate) struct Routine {
    pub(crate) name: SmolStr,
    pub(crate) span: Span,
    pub(crate) origin: Origin,
    /// A subroutine has none.
    pub(crate) result: Option<WrittenType>,
    pub(crate) formals: Vec<Formal>,
    pub(crate) habitat: Habitat,
    /// Its outcome is a condition, and no value.
    pub(crate) is_predicate: bool,
    /// Its last argument may be repeated.
    pub(crate) is_variadic: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Origin {
    Program,
    BuiltIn,
    Set,
}

/// Where a routine may be called.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Habitat {
    Anywhere,
    Background,
    BackgroundAdvised,
    MultifunctionController,
}

#[derive(Debug, PartialEq)]
pub(crate) struct Formal {
    pub(crate) name: SmolStr,
    pub(crate) span: Span,
    pub(crate) mode: Mode,
    pub(crate) written: WrittenType,
    pub(crate) demand: Option<Demand>,
    pub(crate) path: Option<PathForm>,
    /// It is IN OUT, and yet may come without a value.
    pub(crate) is_optional: bool,
    pub(crate) codes: Codes,
}

/// What a library routine needs of an argument, beyond its type.
#[derive(Debug, PartialEq)]
pub(crate) enum Demand {
    Range(f64, f64),
    OneOf(Vec<f64>),
    /// No small letters among this many first characters.
    UpperCase(usize),
    /// A point or parameter, without a subscript.
    Reference,
    /// Alternatives with `|` between them, each a row of words such as `local number array`.
    Takes(SmolStr),
}

impl Routine {
    /// `text` is the text of `file`. A library routine's comments in it may hold tags.
    pub(crate) fn of(file: File, text: &str, item: Item<'_>, origin: Origin) -> Option<Self> {
        let (name, result, groups): (_, _, Vec<_>) = match item {
            Item::Subroutine(heading) => (heading.name()?, None, heading.argument_groups().collect()),
            Item::Define(define) => {
                (define.name()?, Some(WrittenType::of(file, define.result_type())), define.argument_groups().collect())
            }
            _ => return None,
        };
        let tagged_text = if origin == Origin::Program { "" } else { text };
        let above = comments::above(tagged_text, name.range().start());
        // A comment directly above the first routine of a file is that routine's.
        let is_apart =
            |header: &Vec<&str>| tagged_text.lines().nth(header.len()).is_some_and(|next| next.trim().is_empty());
        let header = Some(comments::header(tagged_text)).filter(is_apart).unwrap_or_default();
        let formal = |(mode, type_): (Mode, Option<ast::Type<'_>>), name: Name<'_>| {
            let comment = comments::after(tagged_text, name.range().end());
            let tag = |tag| comments::tag(comment.as_slice(), tag);
            Formal {
                name: name.text().into(),
                span: file.span(name.range()),
                mode,
                written: WrittenType::of(file, type_),
                demand: comment.and_then(Demand::of),
                path: tag("path").and_then(PathForm::named),
                is_optional: tag("optional").is_some(),
                codes: match tag("file-manager") {
                    Some(_) => Codes::of_file_manager(),
                    None => Codes::of(name.text(), &above, &header),
                },
            }
        };
        let is_tagged = |tag| comments::tag(&above, tag).is_some();
        let habitats = [
            ("background", Habitat::Background),
            ("background-advised", Habitat::BackgroundAdvised),
            ("mc-only", Habitat::MultifunctionController),
        ];
        Some(Self {
            name: name.text().into(),
            span: file.span(name.range()),
            origin,
            result,
            formals: groups
                .iter()
                .flat_map(|group| std::iter::repeat((group.mode(), group.type_definition())).zip(group.names()))
                .map(|(shared, name)| formal(shared, name))
                .collect(),
            habitat: habitats.iter().find(|(tag, _)| is_tagged(tag)).map_or(Habitat::Anywhere, |&(_, found)| found),
            is_predicate: is_tagged("predicate"),
            is_variadic: is_tagged("variadic"),
        })
    }

    pub(crate) fn is_function(&self) -> bool {
        self.result.is_some()
    }

    /// Whether it is a built-in function whose result is a Number.
    pub(crate) fn is_arithmetic(&self) -> bool {
        let is_number = |result: &WrittenType| {
            result.states.is_none() && result.name.as_deref().is_none_or(|name| name.eq_ignore_ascii_case("NUMBER"))
        };
        self.origin == Origin::BuiltIn && !self.is_predicate && self.result.as_ref().is_some_and(is_number)
    }

    /// The last formal takes all further arguments, if it may be repeated.
    pub(crate) fn formal_at(&self, position: usize) -> Option<&Formal> {
        self.formals.get(position).or_else(|| self.formals.last().filter(|_| self.is_variadic))
    }

    /// Whether this is the library's routine of that name.
    pub(crate) fn is(&self, name: &str) -> bool {
        self.origin != Origin::Program && self.name.eq_ignore_ascii_case(name)
    }
}

impl Formal {
    pub(crate) fn is_time(&self) -> bool {
        self.written.name.as_deref().is_some_and(|name| name.eq_ignore_ascii_case("TIME"))
    }

    /// The values that it takes, in words.
    pub(crate) fn allowed(&self) -> Option<String> {
        let values = match *self.demand.as_ref()? {
            Demand::Range(low, high) if low <= i32::MIN.into() => format!("at most {high}"),
            Demand::Range(low, high) => format!("{low} to {high}"),
            Demand::OneOf(ref allowed) => spelling::alternatives(allowed.iter().map(f64::to_string)),
            _ => return None,
        };
        Some(if self.is_time() { values + " seconds" } else { values })
    }
}

impl Demand {
    fn of(comment: &str) -> Option<Self> {
        let tag = |name| comments::tag(&[comment], name);
        if let Some((low, high)) = tag("range").and_then(|range| range.split_once("..")) {
            return Some(Self::Range(low.parse().ok()?, high.parse().ok()?));
        }
        let numbers = |list: &str| list.split(' ').filter_map(|number| number.parse().ok()).collect();
        (tag("one-of").map(|list| Self::OneOf(numbers(list))))
            .or_else(|| tag("upper-case").map(|length| Self::UpperCase(length.parse().unwrap_or(usize::MAX))))
            .or_else(|| tag("reference").map(|_| Self::Reference))
            .or_else(|| tag("takes").map(|forms| Self::Takes(forms.into())))
    }
}
