//! Completion. It reads the text only up to the word that is being typed, so nothing after the cursor can mislead it.

mod snippets;

use clextol_syntax::{
    Edit, Kind, Parse, TextRange, TextSize,
    extol::{
        self as syntax, Expected, Node, Shape, Token, ast, expected_after, is_name_character,
        table::{Slot, Verb, Want},
    },
    text_range,
};

use super::{
    checker::Checker,
    declarations::Holder,
    directives::{describe_definition, shortened},
    names::Whose,
    predefined::{Meaning, Predefined},
    shared,
    substitutions::{MOST_FOR_ONE_USE, Source},
    symbols::Named,
    tree::{Context, Unit},
    types::{Type, Variable, key},
    value::{Text, Value},
};
use crate::{
    Completion, CompletionKind, Completions, Db, File,
    diagnostic::Report,
    table::{Identity, Role, SymbolKind},
};

// The ranks.
const FITTING: u8 = 0;
const DECLARED: u8 = 1;
const STATEMENT: u8 = 2;
const PREDEFINED: u8 = 3;

pub(super) fn complete(db: &dyn Db, file: File, offset: TextSize) -> Completions {
    let (Some(typed), text) = (file.syntax(db), file.text(db)) else { return Completions::default() };
    let (before, after) = text.split_at_checked(offset.into()).unwrap_or((text, ""));
    let word_end = text.len() - after.trim_start_matches(is_name_character).len();
    let replaced = text_range(before.trim_end_matches(is_name_character).len(), word_end);
    let enclosing = token_around(typed, offset);
    let in_string = enclosing.filter(|token| token.kind() == Shape::String);
    let is_passed_over =
        enclosing.is_some_and(|token| !matches!(token.kind().shape(), Some(Shape::String | Shape::Define)));
    if is_passed_over || text[replaced].starts_with(char::is_numeric) {
        return Completions::default();
    }
    let end = in_string.map_or(replaced.start(), |string| string.range().start());
    let cut = Edit { deleted: TextRange::new(end, TextSize::of(text)), inserted: TextSize::new(0) };
    let (context, start) = (Context::of(db, file), &text[..end.into()]);
    let (source, mut report) =
        (Source::new(db, context, start, Some(&syntax::reparse(typed, cut, start))), Report::default());
    let mut checker = Checker::new(db, context, &source, &mut report, None);
    checker.read_declarations();
    checker.guessing = true;
    let last = source.parse.root::<syntax::SyntaxKind>().children().last();
    let expected = expected_after(&source.text, last.map_or(TextSize::new(0), |last| last.range().start()));
    let whole = ast::statements(typed).take_while(|statement| statement.range().start() <= offset).last();
    let mut offers = Offers { checker, typed, items: Vec::new(), statement: whole };
    match in_string {
        Some(_) => offers.names_in_string(expected.slot),
        None => match place_in_definition(&source, start) {
            Some(DefinitionPart::Name) => {}
            Some(DefinitionPart::Text) => offers.operands(Want::Value, None),
            None => offers.code(&expected, last),
        },
    }
    Completions { replaced, items: offers.items }
}

enum DefinitionPart {
    Name,
    Text,
}

/// The part of a directive that comes next, if the typed `text` ends in one.
fn place_in_definition(source: &Source<'_>, text: &str) -> Option<DefinitionPart> {
    let line = text.rsplit(['\n', '\r']).next()?;
    let is_named =
        source.defined.last().is_some_and(|last| usize::from(last.name_span.range.start()) > text.len() - line.len());
    line.trim_start().starts_with('#').then_some(if is_named { DefinitionPart::Text } else { DefinitionPart::Name })
}

/// The string, character, comment or directive that `offset` is inside.
fn token_around(parse: &Parse, offset: TextSize) -> Option<Token<'_>> {
    let before = offset.checked_sub(TextSize::new(1))?;
    let holder =
        parse.root::<syntax::SyntaxKind>().path_to(before).filter(|node| node.range().contains(before)).last()?;
    let token =
        holder.elements().filter_map(|element| element.into_token()).find(|token| token.range().contains(before))?;
    let is_closed = match token.kind().shape()? {
        Shape::String => token.text().len() > 1 && token.text().ends_with('"'),
        Shape::Character => token.text().len() > 1 && token.text().ends_with('\''),
        Shape::Comment => token.text().ends_with("*/"),
        Shape::Blank => return None,
        _ if token.kind().is_trivia() => false,
        _ => return None,
    };
    (offset < token.range().end() || !is_closed).then_some(token)
}

struct Offers<'a> {
    checker: Checker<'a>,
    /// The whole file, as it is typed.
    typed: &'a Parse,
    /// The statement at the cursor as it is typed, with what follows the cursor.
    statement: Option<ast::Statement<'a>>,
    items: Vec<Completion>,
}

impl<'a> Offers<'a> {
    fn code(&mut self, expected: &Expected, last: Option<Node<'a>>) {
        let phrases = expected.phrases.iter().filter(|phrase| phrase.starts_with(char::is_alphabetic));
        self.items.extend(phrases.map(|phrase| Completion::new(phrase, CompletionKind::Keyword, FITTING)));
        match (expected.within, expected.slot) {
            (Some(Shape::Member | Shape::PointerMember), _) => self.members(last),
            (Some(Shape::Foreign), _) => {
                let unit = last.and_then(|last| last.leaves().filter(|token| token.kind() == Shape::Name).last());
                self.variables_of(unit.and_then(|unit| self.checker.context.tree.units.get(unit.text())));
            }
            (Some(Shape::NumberType), _) => self.items.extend(snippets::types(holder_of_type(expected, last))),
            (Some(Shape::StructureType), _) | (None, Some(Slot::Structure)) => self.structures(),
            (Some(_), _) => {}
            (None, Some(_)) if is_in_brackets(last) => self.operands(Want::Integral, None),
            (None, Some(slot)) => self.argument(slot, expected.verb),
            (None, None) if expected.complete => {
                self.statements();
                self.substitutions(PREDEFINED, |text| text.starts_with(char::is_alphabetic) && text.contains(' '));
            }
            (None, None) => {}
        }
    }

    /// The statements that can stand here. A branch of the innermost block comes first, and its end if it has none.
    fn statements(&mut self) {
        let mut open = Vec::new();
        for statement in self.checker.statements.iter() {
            if statement.verb.closer().is_some() {
                open.push(statement.verb);
            } else if let Some(closed) = open.iter().rposition(|&verb| Some(verb) == statement.verb.opener()) {
                open.truncate(closed);
            }
        }
        let count = |verb| ast::statements(self.typed).filter(|statement| statement.verb == verb).count();
        let is_in = |blocks: &[Verb]| open.iter().any(|verb| blocks.contains(verb));
        let rank = |verb: Verb| match (verb, verb.opener(), verb.branch_of()) {
            (_, Some(opener), _) if open.last() != Some(&opener) => None,
            (_, Some(opener), _) if count(opener) > count(verb) => Some(DECLARED),
            (_, _, Some(owner)) if open.last() == Some(&owner) => Some(DECLARED),
            (_, _, Some(_)) => None,
            (Verb::Break, ..) => is_in(&[Verb::While, Verb::Repeat, Verb::Switch, Verb::Opdec]).then_some(STATEMENT),
            (Verb::Continue, ..) => is_in(&[Verb::While, Verb::Repeat]).then_some(STATEMENT),
            _ => Some(STATEMENT),
        };
        self.items.extend(snippets::statements(self.checker.context.kind, rank));
    }

    fn add(&mut self, named: Named<'_>, rank: u8) -> Option<&mut Completion> {
        let symbol = self.checker.new_symbol(named, Identity::Named("".into()))?;
        let item = Completion::new(symbol.name.as_str(), CompletionKind::Symbol(symbol.kind), rank);
        let detail = symbol.description.code.lines().next().unwrap_or_default();
        let detail = detail.strip_prefix(&format!("{} : ", symbol.name)).unwrap_or(detail).to_owned();
        Some(self.items.push_mut(item.detail(detail).description(symbol.description)))
    }

    fn argument(&mut self, slot: Slot, verb: Option<Verb>) {
        let (db, context) = (self.checker.db, self.checker.context);
        match slot {
            Slot::Label if verb != Some(Verb::Label) => {
                for (name, span) in &shared::landmarks(db, context.file).labels {
                    self.add(Named::Label(name, *span), FITTING);
                }
            }
            Slot::Subroutine => {
                context.tree.subroutines.values().for_each(|&file| _ = self.add(Named::Routine(file), FITTING))
            }
            Slot::Remote => self.variables_of(self.unit()),
            Slot::Typers => self.typers(),
            Slot::Parameters => {
                self.checker
                    .variables
                    .all
                    .clone()
                    .iter()
                    .for_each(|variable| _ = self.add(Named::StepVariable(variable), FITTING));
            }
            _ if slot.want() == Want::Name => {}
            _ => self.operands(slot.want(), Some(slot)),
        }
    }

    fn operands(&mut self, want: Want, slot: Option<Slot>) {
        let context = self.checker.context;
        let is_constant =
            matches!(want, Want::TextConstant | Want::NumberConstant | Want::IntegralConstant | Want::Type);
        let is_target = is_target(want);
        // An input can be computed from any variable. An output is the variable itself, or a part of it.
        let rank = |variable: &Variable| match variable.ty {
            _ if is_constant => None,
            _ if suits(&variable.ty, want) => Some(FITTING),
            Type::Number(_) | Type::Text(_) if is_target => None,
            _ => Some(DECLARED),
        };
        for variable in &self.checker.variables.all.clone() {
            rank(variable).and_then(|rank| self.add(Named::StepVariable(variable), rank));
        }
        for variable in self.checker.unit_variables.into_iter().flat_map(|variables| &variables.all) {
            rank(variable).and_then(|rank| self.add(Named::UnitVariable(variable, context.unit), rank));
        }
        self.substitutions(DECLARED, |_| true);
        if is_target {
            return;
        }
        let fits = |predefined: &&Predefined| match predefined.meaning {
            Meaning::Variable => !is_constant,
            Meaning::Constant(_) => want != Want::Place,
            Meaning::Function(_) => want != Want::Place && (!is_constant || predefined.name == "sizeof"),
        };
        for predefined in Predefined::all().filter(fits) {
            let is_mode = slot == Some(Slot::Mode) && predefined.purpose.starts_with("File mode");
            let item = self.add(Named::Predefined(predefined), if is_mode { FITTING } else { PREDEFINED });
            if let Some(item) = item.filter(|_| predefined.is_function()) {
                let cursor = if predefined.parameters().is_empty() { "" } else { "$1" };
                item.snippet = Some(format!("{}({cursor})", predefined.name));
            }
        }
        let is_foreign = |unit: &Unit| !is_constant && unit.variables.is_some() && Some(unit) != context.unit;
        for (name, unit) in context.tree.units.iter().filter(|(_, unit)| is_foreign(unit)) {
            if let Some(item) = self.add(Named::Unit(unit), PREDEFINED) {
                item.snippet = Some(Completion::literal(&format!("{name}$")));
            }
        }
    }

    fn substitutions(&mut self, rank: u8, is_wanted: impl Fn(&str) -> bool) {
        let mut all: Vec<_> =
            self.checker.source.substitutions.all().filter(|definition| is_wanted(&definition.text)).collect();
        all.sort_by_key(|definition| &definition.name);
        self.items.extend(all.into_iter().map(|definition| {
            Completion::new(definition.name.as_str(), CompletionKind::Symbol(SymbolKind::Substitution), rank)
                .detail(shortened(&definition.text, 40))
                .description(describe_definition(self.checker.db, definition, None))
        }));
    }

    fn members(&mut self, last: Option<Node<'a>>) {
        let Some(statement) = last.and_then(ast::Statement::cast) else { return };
        self.checker.statement(statement, &mut Vec::new());
        // The unit of `get variable` comes after the cursor, where the checker has not looked.
        let remote = statement.argument(Slot::Remote).and_then(|argument| argument.expressions().next());
        if let Some((remote, unit)) = remote.zip(self.unit()).filter(|_| statement.argument(Slot::Unit).is_none()) {
            self.checker.remote_variable(remote, Whose::InTree(unit), Role::Read);
        }
        let Some(Value { ty: Type::Structure(name), .. }) = self.checker.unfinished.take() else { return };
        let members = self.checker.structures.get(key(&name)).map(|structure| structure.members.all.clone());
        members.iter().flatten().for_each(|member| _ = self.add(Named::Member(member), FITTING));
    }

    fn structures(&mut self) {
        let mut names: Vec<_> = self.checker.structures.values().map(|structure| structure.name.clone()).collect();
        names.sort();
        names.iter().for_each(|name| _ = self.add(Named::Structure(name), FITTING));
    }

    fn variables_of(&mut self, unit: Option<&'a Unit>) {
        let Some(file) = unit.and_then(|unit| unit.variables) else { return };
        for variable in &shared::unit_variables(self.checker.db, file).all {
            self.add(Named::UnitVariable(variable, unit), FITTING);
        }
    }

    /// The typers are in the system's configuration, so we offer the usual two and those that the file has used.
    fn typers(&mut self) {
        let used =
            self.checker.statements.iter().filter_map(|it| it.argument(Slot::Typers)).flat_map(|list| list.names());
        let names = ["_CONSOLE", "BHF"].into_iter().chain(used.map(Token::text));
        self.items
            .extend(names.map(|name| Completion::new(name, CompletionKind::Symbol(SymbolKind::Constant), FITTING)));
    }

    /// The string in a slot of the statement at the cursor, written there or in a substitution.
    fn constant(&self, slot: Slot) -> Option<String> {
        let token = self.statement?.argument(slot)?.node.tokens().next()?;
        if token.kind() == Shape::String {
            return Some(Text::new(token).raw.to_owned());
        }
        let (substitutions, mut budget) = (&self.checker.source.substitutions, MOST_FOR_ONE_USE);
        let value = substitutions.value(substitutions.find(token.text())?, &mut budget).ok()?;
        Some(value.strip_prefix('"')?.strip_suffix('"')?.to_owned())
    }

    /// The unit that the statement at the cursor is about.
    fn unit(&self) -> Option<&'a Unit> {
        let context = self.checker.context;
        self.constant(Slot::Unit)
            .filter(|name| !name.is_empty())
            .map_or(context.unit, |name| context.tree.units.get(&*name))
    }

    fn names_in_string(&mut self, slot: Option<Slot>) {
        let (db, context, unit) = (self.checker.db, self.checker.context, self.unit());
        let operation = self.constant(Slot::Operation).map_or(context.operation, |name| unit?.operations.get(&*name));
        let steps = operation.into_iter().flat_map(|operation| &operation.main);
        match slot {
            Some(Slot::Unit) => context.tree.units.values().for_each(|unit| _ = self.add(Named::Unit(unit), FITTING)),
            Some(Slot::Operation) => {
                let operations = unit.into_iter().flat_map(|unit| unit.operations.values());
                operations.for_each(|operation| _ = self.add(Named::Operation(operation), FITTING));
            }
            Some(Slot::Step) => steps.for_each(|(_, &step)| _ = self.add(Named::Routine(step), FITTING)),
            Some(Slot::Entry) => {
                let named = self.constant(Slot::Step);
                let steps = steps.filter(|(name, _)| named.as_ref().is_none_or(|named| *name == named));
                for (name, span) in steps.flat_map(|(_, &step)| &shared::landmarks(db, step).labels) {
                    self.add(Named::Label(name, *span), FITTING);
                }
            }
            Some(Slot::RemoteName) => self.variables_of(unit),
            _ => {}
        }
    }
}

/// What holds the type that comes next.
fn holder_of_type(expected: &Expected, last: Option<Node<'_>>) -> Holder {
    let open = last.into_iter().flat_map(Node::descendants).filter_map(|element| element.into_node()?.kind().shape());
    match (open.filter(|shape| matches!(shape, Shape::PointerType | Shape::ArrayType)).last(), expected.verb) {
        (Some(Shape::PointerType), _) | (None, Some(Verb::Pointer)) => Holder::Pointer,
        (Some(_), _) | (None, Some(Verb::Array)) => Holder::Array,
        _ => Holder::Variable,
    }
}

/// Whether the statement ends inside a subscript.
fn is_in_brackets(last: Option<Node<'_>>) -> bool {
    let nodes = last.into_iter().flat_map(Node::descendants).filter_map(|element| element.into_node());
    let mut subscripts = nodes.filter(|node| node.kind() == Shape::Subscripts);
    subscripts.any(|node| node.tokens().all(|token| token.kind() != Shape::CloseBracket))
}

fn is_target(want: Want) -> bool {
    use Want::*;
    matches!(want, Target | IntegerTarget | LongTarget | NumberTarget | TextTarget | NumberOrTextTarget)
}

fn suits(ty: &Type, want: Want) -> bool {
    match want {
        Want::IntegerTarget | Want::Integer => *ty == Type::INTEGER,
        Want::LongTarget => *ty == Type::LONG,
        Want::Text | Want::TextTarget | Want::Element | Want::Block => matches!(ty, Type::Text(_)),
        Want::Integral => ty.number().is_some_and(|number| number.is_integral()),
        Want::Number | Want::NumberTarget => ty.number().is_some(),
        _ => true,
    }
}
