//! What a program defines and uses, in terms that belong to no language.
//!
//! Each language fills this in from its model. The editor features read nothing else, so each is written once.

use clextol_syntax::{TextRange, TextSize, range_in};
use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use crate::{File, Span, flow::Graph};

#[derive(Debug, Default)]
pub struct Table {
    pub symbols: Vec<Symbol>,
    /// In no order. Declarations are among them.
    pub uses: Vec<Use>,
    /// The outline: each item comes after its parent.
    pub items: Vec<Item>,
    /// Hovers for text that is no name, such as a statement's keyword.
    pub notes: Vec<(Span, Description)>,
    pub calls: Vec<CallSite>,
    pub hints: Vec<Hint>,
    /// Text that names another file.
    pub links: Vec<(Span, File)>,
    /// What can be folded besides the items: loops, branches, long statements.
    pub folds: Vec<Span>,
    /// The control flow of each routine.
    pub flows: Vec<Graph>,
    /// Places that bring in names which we cannot see, each with the reason.
    pub(crate) unseen: Vec<(Span, &'static str)>,
    /// Where a name may be used without our knowing.
    pub(crate) doubts: Vec<Doubt>,
    /// Only the names are wanted: symbols without descriptions, uses, items, doubts and what is unseen. Of the findings
    /// that are made with it, only those that tell of unread text are wanted. A language may leave out all else.
    pub(crate) is_brief: bool,
    by_identity: FxHashMap<Identity, SymbolId>,
}

impl Table {
    pub(super) fn brief() -> Self {
        Self { is_brief: true, ..Self::default() }
    }

    /// The symbol with this identity, which `make` describes if it is new to the table.
    pub(crate) fn intern(&mut self, identity: Identity, make: impl FnOnce(Identity) -> Symbol) -> SymbolId {
        *self.by_identity.entry(identity).or_insert_with_key(|identity| {
            self.symbols.push(make(identity.clone()));
            SymbolId(self.symbols.len() - 1)
        })
    }

    pub(crate) fn add_item(&mut self, item: Item) -> ItemId {
        self.items.push(item);
        ItemId(self.items.len() - 1)
    }

    pub fn find(&self, identity: &Identity) -> Option<SymbolId> {
        self.by_identity.get(identity).copied()
    }

    pub fn symbol(&self, id: SymbolId) -> &Symbol {
        &self.symbols[id.0]
    }

    /// The storage that a name means. In a package that several points have, it means that of each.
    pub(crate) fn places_of(&self, name: &Use) -> impl Iterator<Item = &SmolStr> {
        let alike = self.uses.iter().filter(|other| other.span == name.span && other.symbol == name.symbol);
        alike.filter_map(|other| other.place.as_ref())
    }

    pub fn item(&self, id: ItemId) -> &Item {
        &self.items[id.0]
    }

    /// The routine that is, or that holds, the item `within`.
    pub(crate) fn routine_around(&self, within: Option<ItemId>) -> Option<&Item> {
        let outwards = std::iter::successors(within, |&item| self.item(item).parent);
        outwards.map(|item| self.item(item)).find(|item| item.kind.is_routine())
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct SymbolId(pub usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ItemId(pub usize);

/// What makes a symbol in one program's table the same as one in another's.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Identity {
    /// The name in its declaration.
    Declared(Span),
    /// Something that no text of ours declares, by its one canonical name: `FIC101`, `FIC101.SP`.
    Named(SmolStr),
}

#[derive(Clone, Debug)]
pub struct Symbol {
    pub name: SmolStr,
    pub kind: SymbolKind,
    pub identity: Identity,
    /// Where go-to-definition leads.
    pub definition: Option<Span>,
    pub owner: Owner,
    pub description: Description,
    /// The formal arguments of a routine.
    pub arguments: Vec<Argument>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum SymbolKind {
    /// A block, a sequence, or an EXTOL step.
    Program,
    /// A package, an include set, or an EXTOL unit or operation.
    Module,
    Phase,
    Step,
    Handler,
    Subroutine,
    Function,
    Label,
    Variable,
    Constant,
    Argument,
    Point,
    /// A point's parameter, or a structure's member.
    Member,
    Enumeration,
    State,
    /// A parameter list, a custom data segment, a structure, or a built-in type.
    Type,
    Substitution,
}

impl SymbolKind {
    pub(crate) fn is_routine(self) -> bool {
        matches!(self, Self::Program | Self::Handler | Self::Subroutine | Self::Function)
    }
}

/// Only what the user owns can be renamed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Owner {
    User,
    Library,
    /// The running system knows it by this name, or it is the name of a file or folder.
    Plant,
}

/// The content of a hover. All of it is plain text; whoever renders it escapes it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Description {
    /// A declaration or a statement's syntax, shown as code.
    pub code: String,
    /// The declaration's comment, or our own words. A blank line parts paragraphs.
    pub prose: String,
    /// Short labelled facts: `("Units", "KG/H")`.
    pub facts: Vec<(String, String)>,
}

impl Description {
    pub(crate) fn new(code: impl Into<String>, prose: impl Into<String>) -> Self {
        Self { code: code.into(), prose: prose.into(), facts: Vec::new() }
    }

    pub(crate) fn fact(&mut self, label: impl Into<String>, value: impl Into<String>) {
        self.facts.push((label.into(), value.into()));
    }
}

#[derive(Clone, Debug)]
pub struct Argument {
    pub name: SmolStr,
    /// As a signature shows it: `status : OUT NUMBER`.
    pub declaration: String,
    pub prose: String,
}

#[derive(Clone, Debug)]
pub struct Use {
    /// The name as it is written. For a name that an expansion brought, the name of the substitution.
    pub span: Span,
    pub symbol: SymbolId,
    pub role: Role,
    /// The text at `span` does not spell the symbol, so a rename leaves it: a state change's OP, an expansion's names.
    pub is_implicit: bool,
    /// The plant storage that is meant, by its one canonical name, such as `$NM02N07.FL(21)` or `FIC101.SP`.
    pub place: Option<SmolStr>,
    /// The innermost item that the use is in.
    pub within: Option<ItemId>,
}

#[derive(Clone, Debug)]
pub(crate) struct Doubt {
    pub(crate) span: Span,
    /// Empty where it could be any.
    pub(crate) name: SmolStr,
    pub(crate) kind: DoubtKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum DoubtKind {
    /// Text is missing or hidden here: an include that is not there, a comment without an end.
    UnreadText,
    /// A word of a statement with a syntax error.
    UnreadStatement,
    /// A substitution brings it, and a file that we lack may declare it.
    UnseenDeclaration,
    /// It is looked up in a unit or a step that is chosen when the program runs.
    AtRunTime(SymbolKind),
}

impl Doubt {
    pub(crate) fn unread_text(span: Span) -> Self {
        Self { span, name: SmolStr::default(), kind: DoubtKind::UnreadText }
    }
}

/// What could be a name in `range` of `text`. Names are made of letters, digits, `_` and the `further` characters.
pub(crate) fn words_in<'a>(
    text: &'a str,
    range: TextRange,
    further: &[char],
) -> impl Iterator<Item = (TextRange, &'a str)> {
    let words = text[range].split(|part: char| !part.is_alphanumeric() && part != '_' && !further.contains(&part));
    words.filter(|word| !word.is_empty()).map(move |word| (range_in(text, word), word))
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Declaration,
    Read,
    Write,
    ReadWrite,
    Call,
    /// Named, with no value passing: a jump's label, a type, the name after END.
    Mention,
}

impl Role {
    pub fn reads(self) -> bool {
        matches!(self, Self::Read | Self::ReadWrite)
    }

    pub fn writes(self) -> bool {
        matches!(self, Self::Write | Self::ReadWrite)
    }
}

#[derive(Clone, Debug)]
pub struct Item {
    pub name: String,
    pub kind: SymbolKind,
    pub detail: String,
    /// The name in the heading or declaration.
    pub name_span: Span,
    /// All of the item that is in the file of `name_span`.
    pub extent: Span,
    pub parent: Option<ItemId>,
    pub symbol: Option<SymbolId>,
}

#[derive(Clone, Debug)]
pub struct CallSite {
    pub routine: SymbolId,
    /// Where the cursor is among the arguments, both ends included.
    pub list: Span,
    /// The commas between the arguments.
    pub separators: Vec<TextSize>,
    pub arguments: Vec<Span>,
}

/// An inlay hint, other than an argument's name: those come from [`Table::calls`].
#[derive(Clone, Debug)]
pub struct Hint {
    /// The hint follows this text.
    pub after: Span,
    pub label: String,
}
