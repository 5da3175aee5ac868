//! Names that nothing in sight declares: whether that is a fault, and what was meant.

use clextol_syntax::{
    TextRange,
    extol::{
        Node, Shape, Token, ast,
        table::{Slot, Verb},
    },
};
use rustc_hash::{FxHashMap, FxHashSet};
use smol_str::SmolStr;

use super::{Resolver, outline};
use crate::{
    Db, File, TextEdit,
    extol::{
        model::{Absence, Type, key, predefined::Predefined},
        source::{
            Source,
            layout::FileKind,
            tree::{Context, Unit},
        },
    },
    rules::*,
};

/// The first name that each of `declare` and `struct` gives with each key.
pub(super) type Declared<'a> = FxHashMap<(Verb, &'a str), TextRange>;

impl<'a> Resolver<'a> {
    pub(super) fn unknown_name(&mut self, name: Token<'a>) -> Absence {
        let (text, range, context) = (name.text(), name.range(), self.context);
        let unit = context.unit.filter(|_| context.is_step()).and_then(|unit| unit.variables);
        if context.may_declare(text) || self.is_lost(text, context.file) || self.is_lost(text, unit) {
            return Absence::Unseen;
        }
        let defined = || self.source.substitutions.find(text).map(|definition| definition.name_span);
        let below = self.declared_anywhere(Verb::Declare, text).map(|below| self.source.span(below)).or_else(defined);
        if let Some(below) = below {
            let message = format!("`{text}` is used above its declaration");
            self.fault(&UNDEFINED_NAME, range, message).related(below, "declared here");
            return Absence::Elsewhere;
        }
        let variables = self.program.scopes().flat_map(|scope| scope.names());
        let predefined = Predefined::all().filter(|it| !it.is_function()).map(|predefined| predefined.name);
        let substitutions = self.source.substitutions.all().map(|definition| definition.name.as_str());
        let near = self.meant(text, variables.chain(predefined).chain(substitutions));
        let may_be_of_unit = near.is_none() && context.kind == FileKind::Subroutine && self.budget.allows(&self.report);
        if let Some(unit) = may_be_of_unit.then(|| self.unit_with(text)).flatten() {
            let message = format!("`{text}` is not declared, and a subroutine has no unit of its own");
            self.fault(&UNDEFINED_NAME, range, message).suggest(Some(format!("{unit}${text}")));
            return Absence::Elsewhere;
        }
        self.fault(&UNDEFINED_NAME, range, format!("`{text}` is not declared")).suggest(near);
        Absence::Undeclared
    }

    fn unit_with(&self, variable: &str) -> Option<&'a str> {
        let has =
            |unit: &Unit| unit.variables.is_some_and(|it| outline::unit_variables(self.db, it).get(variable).is_some());
        self.context.tree.units.iter().find(|(_, unit)| has(unit)).map(|(name, _)| name.as_str())
    }

    /// Quotes around a slip from a variable would hide it, and name an element that does not exist.
    pub(super) fn unquoted_element(&mut self, text: &'a str, range: TextRange) {
        let variables = self.program.scopes().flat_map(|scope| scope.all.values());
        let strings = variables.filter(|it| matches!(it.ty, Type::Text(_) | Type::Unknown)).map(|it| &it.name);
        let substitutions = &self.source.substitutions;
        let texts = substitutions.all().filter(|it| it.text.starts_with(|first: char| !first.is_ascii_digit()));
        let near = self.meant(text, strings.chain(texts.map(|it| &it.name)));
        let is_below = self.declared_anywhere(Verb::Declare, text).is_some() || substitutions.find(text).is_some();
        let may_quote = near.is_none() && !is_below && self.budget.allows(&self.report);
        let advice = match near {
            Some(_) => "",
            None if is_below => ": it is declared only below",
            None => ": quote it",
        };
        let message = format!("`{text}` is no variable, so it is taken for an element{advice}");
        let found = self.fault(&UNQUOTED_ELEMENT, range, message).suggest(near);
        if may_quote {
            found.fix("Quote the name", [TextEdit::replace(found.span, format!("\"{text}\""))]);
        }
    }

    /// Where a `declare` or a `struct` of the file has this name, above or below the current statement.
    pub(super) fn declared_anywhere(&self, verb: Verb, name: &'a str) -> Option<TextRange> {
        let all = self.declared_anywhere.get_or_init(|| {
            let mut all = Declared::default();
            for statement in ast::statements(&self.source.parse) {
                if let Some(name) = statement.name(Slot::Name) {
                    all.entry((statement.verb, key(name.text()))).or_insert(name.range());
                }
            }
            all
        });
        all.get(&(verb, key(name))).copied()
    }

    /// Whether `file` may have meant to declare `name`, in a declaration that could not be read.
    pub(super) fn is_lost(&self, name: &str, file: impl Into<Option<File>>) -> bool {
        file.into().is_some_and(|file| lost_names(self.db, file).contains(key(name)))
    }
}

/// The keys of the names in what looks like a declaration and could not be read as one.
#[salsa::tracked]
fn lost_names(db: &dyn Db, file: File) -> FxHashSet<SmolStr> {
    let context = Context::of(db, file);
    let source = Source::of(db, context);
    let is_declaration = |node: &Node<'_>| !context.holds_code() || node.leaves().any(|token| token.text() == "type");
    let broken = source.nodes().filter(|node| !source.parse.errors_in(node.range()).is_empty()).filter(is_declaration);
    let names = broken.flat_map(Node::leaves).filter(|token| token.kind() == Shape::Name);
    names.map(|name| key(name.text()).into()).collect()
}
