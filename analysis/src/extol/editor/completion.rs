//! Completion. The draft is the text up to the word that is being typed, so nothing after it can mislead. The grammar
//! says which slot or words come next, and the draft's model what is in sight there.

mod configured;
mod cursor;
mod keywords;
mod labels;
mod operands;
mod other_units;
mod snippets;
mod substituted;
mod transfers;

use clextol_syntax::{
    Edit, Parse, TextRange, TextSize,
    extol::{
        self as syntax, Expected, Node, Shape, ast, expected_after,
        table::{Slot, Verb, Want},
    },
};

use self::cursor::{Cursor, open_call};
use super::{
    symbols::symbol,
    vocabulary::{Purpose, is_configured},
};
use crate::{
    Completion, CompletionKind, Completions, Db, File,
    extol::{
        model::{Meaning, Program, SIGNIFICANT_LENGTH, Statement, Type, key},
        resolve::{self, outline},
        source::{Source, layout::FileKind, tree::Context},
    },
};

// The ranks.
const FITTING: u8 = 0;
const DECLARED: u8 = 1;
const STATEMENT: u8 = 2;
const PREDEFINED: u8 = 3;
const UNLIKELY: u8 = 4;

pub(crate) fn complete(db: &dyn Db, file: File, offset: TextSize) -> Completions {
    let (Some(typed), text) = (file.syntax(db), file.text(db)) else { return Completions::default() };
    let Some(cursor) = Cursor::new(typed, text, offset) else { return Completions::default() };
    let (context, before) = (Context::of(db, file), &*cursor.before);
    let start = cursor.defined.is_none().then(|| {
        let cut = Edit { deleted: TextRange::new(TextSize::of(before), TextSize::of(text)), inserted: 0.into() };
        syntax::reparse(typed, cut, before)
    });
    let source = Source::new(db, context, before, start.as_ref());
    let (program, last) = (&resolve::draft(db, &source, None), source.nodes().last());
    let expected = expected_after(&source.text, last.map_or(TextSize::new(0), |last| last.range().start()));
    let whole = ast::statements(typed).take_while(|statement| statement.range().start() <= offset).last();
    let whole = whole.filter(|statement| Some(statement.verb) == expected.verb && cursor.defined.is_none());
    let mut offers =
        Offers { db, context, program, typed, cursor: &cursor, expected: &expected, last, whole, items: Vec::new() };
    let replaced = match cursor.string {
        Some(string) => offers.string(string),
        None => {
            offers.code();
            cursor.word
        }
    };
    Completions { replaced, items: offers.items }
}

struct Offers<'a> {
    db: &'a dyn Db,
    context: Context<'a>,
    /// The model of the draft.
    program: &'a Program<'a>,
    /// The whole file, as it is typed.
    typed: &'a Parse,
    cursor: &'a Cursor<'a>,
    expected: &'a Expected,
    /// The last statement before the cursor, with its substitutions made.
    last: Option<Node<'a>>,
    /// The statement at the cursor as it is typed, with what follows the cursor.
    whole: Option<ast::Statement<'a>>,
    items: Vec<Completion>,
}

impl<'a> Offers<'a> {
    fn code(&mut self) {
        let (expected, is_definition) = (self.expected, self.cursor.defined.is_some());
        if !is_definition {
            self.phrases();
        }
        match (expected.within, expected.slot) {
            (Some(Shape::Member | Shape::PointerMember), _) => self.members(),
            (Some(Shape::Foreign), _) => self.variables_after_dollar(),
            (Some(Shape::NumberType), _) => self.types(),
            (Some(Shape::PrototypeType), _) => self.prototypes(FITTING, ""),
            (Some(Shape::StructureType), _) | (None, Some(Slot::Structure)) => self.structures(),
            (Some(_), _) => {}
            (None, Some(slot)) => self.argument(slot),
            // A definition can be any piece of a statement.
            (None, None) if is_definition => self.operands(Want::Value, None),
            (None, None) if expected.complete => self.statements(),
            (None, None) => {}
        }
        // In `array n 3 `, a type can follow as well as the columns.
        if expected.slot == Some(Slot::Columns) && expected.within.is_some() {
            self.operands(Want::IntegralConstant, None);
        }
        self.operators();
        if is_definition && expected.within.is_none() {
            self.configured(Slot::Typers, UNLIKELY, |_| true);
        }
    }

    fn argument(&mut self, slot: Slot) {
        let (before, call) = (self.items.len(), open_call(self.last));
        self.string_names(slot);
        for item in &mut self.items[before..] {
            let inside = item.snippet.take().unwrap_or_else(|| Completion::literal(&item.label));
            item.snippet = Some(format!("\"{inside}\""));
        }
        match (slot, call) {
            _ if cursor::is_in_brackets(self.last) => self.operands(Want::Integral, None),
            (_, Some(call)) => self.operands(call.want(), None),
            (Slot::Label, _) => self.labels(),
            (Slot::Subroutine, _) => self.subroutines(),
            (Slot::Remote, _) => self.remote_variables(),
            (Slot::Typers, _) => self.typers(),
            (Slot::Parameters, _) => self.parameters(),
            _ if slot.want() == Want::Name => {}
            _ => self.operands(slot.want(), Some(slot)),
        }
    }

    /// Offers what can stand in the string whose content is at `string`, and gives the range that an offer replaces.
    fn string(&mut self, string: TextRange) -> TextRange {
        let typed = &self.cursor.text[TextRange::new(string.start(), self.cursor.offset)];
        match (self.expected.slot, typed.rsplit_once('.')) {
            (Some(Slot::RemoteName), Some((owner, _))) => self.remote_members(owner),
            (Some(Slot::Link), Some((block, _))) => self.linked_fields(block),
            (Some(Slot::RemoteName | Slot::Link), None) if typed.contains(['[', ':']) => {}
            (Some(slot @ (Slot::RemoteName | Slot::Link)), None) => self.string_names(slot),
            (Some(slot), _) => {
                self.string_names(slot);
                // Where a number can stand, a string may be the element of a field.
                if self.items.is_empty() && operands::takes_field(slot.want()) && !self.is_state_name() {
                    self.elements(None);
                }
                return string;
            }
            (None, _) => {}
        }
        self.cursor.word
    }

    /// The names that a string in this place is for, without their quotes.
    fn string_names(&mut self, slot: Slot) {
        match (open_call(self.last), slot) {
            (Some(call), _) if self.is_state_name() => self.states(call.element()),
            (Some(call), _) if call.want() == Want::Element => self.elements(Some(Purpose::Device)),
            (Some(_), _) => {}
            _ if cursor::is_in_brackets(self.last) => {}
            (_, Slot::Element | Slot::Block | Slot::Field | Slot::Link) => {
                self.elements(self.expected.verb.and_then(Purpose::of));
            }
            (_, Slot::Unit) => self.units(),
            (_, Slot::Operation) => self.operations(),
            (_, Slot::Step) => self.steps(),
            (_, Slot::Entry) => self.entries(),
            (_, Slot::RemoteName) => self.remote_variables(),
            _ if is_configured(slot) => self.configured(slot, FITTING, |_| true),
            _ => {}
        }
    }

    fn is_state_name(&self) -> bool {
        open_call(self.last).is_some_and(|call| call.function == "state" && call.position > 0)
    }

    fn add(&mut self, meaning: Meaning<'_>, rank: u8) -> Option<&mut Completion> {
        let symbol = symbol(self.db, self.program, &meaning)?;
        let item = Completion::new(symbol.name.as_str(), CompletionKind::Symbol(symbol.kind), rank);
        let detail = symbol.description.code.lines().next().unwrap_or_default();
        let detail = detail.strip_prefix(&format!("{} : ", symbol.name)).unwrap_or(detail).to_owned();
        Some(self.items.push_mut(item.detail(detail).description(symbol.description)))
    }

    /// The statement that the draft ends in.
    fn statement(&self) -> Option<&'a Statement<'a>> {
        self.program.all_statements().last().filter(|it| self.last.is_some_and(|last| last.range() == it.range))
    }

    /// The names that the list in `slot` holds before the cursor.
    fn listed(&self, slot: Slot) -> Vec<&'a str> {
        let list = self.statement().into_iter().flat_map(|statement| self.program.arguments_in(statement, slot));
        list.map(|name| self.program.text(name.range)).collect()
    }

    fn subroutines(&mut self) {
        let Self { db, context, .. } = *self;
        for (name, &file) in &context.tree.subroutines {
            let fails = context.kind == FileKind::MainStep && outline::effects(db, file).restarts;
            if !fails && name.len() <= SIGNIFICANT_LENGTH {
                self.add(Meaning::Routine(file), if file == context.file { UNLIKELY } else { FITTING });
            }
        }
    }

    fn parameters(&mut self) {
        let listed = self.listed(Slot::Parameters);
        for (id, variable) in self.program.variables.all.iter() {
            if !matches!(variable.ty, Type::Structure(_) | Type::Array(_)) && !listed.contains(&&*variable.name) {
                self.add(Meaning::Variable(id), FITTING);
            }
        }
    }

    /// A structure cannot hold itself, only a pointer to its own type.
    fn structures(&mut self) {
        let boundary = self.program.statements_of(&[Verb::Struct, Verb::End]).last();
        let holder = boundary.and_then(|it| self.program.name(it, Slot::Name)).filter(|_| !self.is_pointed_to());
        let names = self.program.structures.named().map(|structure| &structure.name);
        let mut names: Vec<_> = names.filter(|name| holder.is_none_or(|it| key(it.text) != key(name))).collect();
        names.sort();
        names.iter().for_each(|name| _ = self.add(Meaning::Structure(name), FITTING));
    }
}
