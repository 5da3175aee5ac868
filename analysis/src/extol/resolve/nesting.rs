//! Nests the flat list of statements into blocks. Where they do not nest, it finds the reading with the fewest faults.

use clextol_syntax::extol::table::Verb;
use la_arena::Arena;
use rustc_hash::FxHashMap;

use crate::extol::model::{Block, BlockId, Program, Statement};

pub(super) fn nest(program: &mut Program<'_>) {
    let mut open = Open::default();
    for verb in program.statements.values().map(|statement| statement.verb) {
        if let Some((opener, step)) = verb.closer().map(|_| (verb, 1)).or(verb.opener().map(|opener| (opener, -1))) {
            open.kinds.entry(opener).or_default().surplus += step;
        }
    }
    for statement in program.statements.values_mut() {
        statement.block = match statement.verb {
            verb if verb.closer().is_some() => Some(open.start(statement)),
            verb if let Some(opener) = verb.opener() => open.close(opener, statement),
            verb if let Some(owner) = verb.branch_of() => open.branch(owner, statement),
            Verb::Break => open.innermost(&[Verb::While, Verb::Repeat, Verb::Switch, Verb::Opdec]),
            Verb::Continue => open.innermost(&[Verb::While, Verb::Repeat]),
            _ => None,
        };
        statement.around = open.all.iter().rev().nth(statement.verb.closer().is_some().into()).copied();
    }
    program.blocks = open.blocks;
}

/// The blocks so far, and those that are open.
#[derive(Default)]
struct Open<'a> {
    blocks: Arena<Block<'a>>,
    all: Vec<BlockId<'a>>,
    kinds: FxHashMap<Verb, Kind<'a>>,
}

#[derive(Default)]
struct Kind<'a> {
    open: Vec<BlockId<'a>>,
    /// How many more such blocks the file opens than closes, less those that have been given up.
    surplus: isize,
}

impl<'a> Open<'a> {
    fn innermost(&self, verbs: &[Verb]) -> Option<BlockId<'a>> {
        verbs.iter().filter_map(|verb| self.kinds.get(verb)?.open.last().copied()).max()
    }

    fn last_verb(&self) -> Option<Verb> {
        self.all.last().map(|&last| self.blocks[last].verb)
    }

    /// Whether the file has too few closers for blocks like the innermost, so that this one may well lack its own.
    fn last_may_lack_end(&self) -> bool {
        self.last_verb().is_some_and(|verb| self.kinds[&verb].surplus > 0)
    }

    fn pop(&mut self) -> Option<BlockId<'a>> {
        self.kinds.get_mut(&self.last_verb()?)?.open.pop();
        self.all.pop()
    }

    fn give_up_last(&mut self) -> Option<BlockId<'a>> {
        self.kinds.get_mut(&self.last_verb()?)?.surplus -= 1;
        self.pop()
    }

    fn start(&mut self, &Statement { id, verb, .. }: &Statement<'a>) -> BlockId<'a> {
        if verb == Verb::Struct && self.last_verb() == Some(Verb::Struct) {
            self.give_up_last();
        }
        let depth = self.all.len() + 1;
        let block = self.blocks.alloc(Block { verb, open: id, close: None, branches: Vec::new(), depth });
        self.all.push(block);
        self.kinds.entry(verb).or_default().open.push(block);
        block
    }

    /// A closer that has no block of its own kind is taken for that of the innermost, if that may lack one.
    fn close(&mut self, opener: Verb, closer: &Statement<'a>) -> Option<BlockId<'a>> {
        let block = if self.innermost(&[opener]).is_some() {
            while self.last_verb() != Some(opener) {
                self.give_up_last();
            }
            self.pop()?
        } else {
            self.last_may_lack_end().then(|| self.give_up_last())??
        };
        self.blocks[block].close = Some(closer.id);
        Some(block)
    }

    /// A case may stand anywhere in its switch, but an `else` stands directly in its `if`.
    fn branch(&mut self, owner: Verb, branch: &Statement<'a>) -> Option<BlockId<'a>> {
        let block = self.innermost(&[owner])?;
        while owner == Verb::If && self.last_verb() != Some(owner) {
            self.last_may_lack_end().then(|| self.give_up_last())?;
        }
        self.blocks[block].branches.push(branch.id);
        Some(block)
    }
}
