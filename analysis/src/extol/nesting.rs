//! Nests the flat list of statements into blocks, and checks that they nest.

use std::rc::Rc;

use clextol_syntax::extol::table::Verb;
use rustc_hash::FxHashMap;

use super::checker::Checker;
use crate::{TextEdit, rules::*};

const DEEPEST: usize = 64;
const MOST_UNCLOSED: usize = 100;

/// All numbers are indices of statements, unless they are said to be of blocks.
#[derive(Default)]
pub(super) struct Nesting {
    pub blocks: Vec<Block>,
    /// For each statement, the block that it opens, closes, starts a branch of or leaves.
    pub concerns: Vec<Option<usize>>,
    /// For each statement, the innermost block that it is in.
    pub around: Vec<Option<usize>>,
    pub is_sound: bool,
    pub depth: usize,
}

pub(super) struct Block {
    pub verb: Verb,
    pub open: usize,
    /// The same as `open` while the block is not closed.
    pub close: usize,
    pub branches: Vec<usize>,
    /// The block around this one.
    pub parent: Option<usize>,
}

impl Nesting {
    pub(super) fn block_of(&self, statement: usize) -> Option<&Block> {
        self.concerns[statement].map(|block| &self.blocks[block])
    }

    /// The blocks around a statement, from the inside out.
    pub(super) fn outwards(&self, statement: usize) -> impl Iterator<Item = &Block> {
        std::iter::successors(self.around[statement], |&block| self.blocks[block].parent)
            .map(|block| &self.blocks[block])
    }

    /// The statement that starts the list of statements which this one is in.
    pub(super) fn list_of(&self, statement: usize) -> Option<usize> {
        let block = self.outwards(statement).next()?;
        let started = &block.branches[..block.branches.partition_point(|&branch| branch < statement)];
        Some(started.last().copied().unwrap_or(block.open))
    }
}

/// The blocks that are open at one place.
#[derive(Default)]
struct Open {
    all: Vec<usize>,
    by_verb: FxHashMap<Verb, Vec<usize>>,
    /// For each kind of block, how many more the file opens than closes.
    surplus: FxHashMap<Verb, isize>,
    unclosed: usize,
}

impl Open {
    fn innermost(&self, verbs: &[Verb]) -> Option<usize> {
        verbs.iter().filter_map(|verb| self.by_verb.get(verb)?.last().copied()).max()
    }

    fn pop(&mut self, nesting: &Nesting) -> Option<usize> {
        let block = self.all.pop()?;
        self.by_verb.get_mut(&nesting.blocks[block].verb)?.pop()
    }
}

impl Checker<'_> {
    pub(super) fn nesting(&mut self) -> Nesting {
        let (mut nesting, mut open) = (Nesting { is_sound: true, ..Nesting::default() }, Open::default());
        let statements = Rc::clone(&self.statements);
        for verb in statements.iter().map(|statement| statement.verb) {
            if let Some((opener, step)) = verb.closer().map(|_| (verb, 1)).or(verb.opener().map(|opener| (opener, -1)))
            {
                *open.surplus.entry(opener).or_default() += step;
            }
        }
        for (index, statement) in statements.iter().enumerate() {
            let concerned = match statement.verb {
                verb if verb.closer().is_some() => Some(self.open_block(index, &mut nesting, &mut open)),
                verb if verb.opener().is_some() => self.close_block(index, &mut nesting, &mut open),
                verb if verb.branch_of().is_some() => self.start_branch(index, &mut nesting, &mut open),
                Verb::Break => open.innermost(&[Verb::While, Verb::Repeat, Verb::Switch, Verb::Opdec]),
                Verb::Continue => open.innermost(&[Verb::While, Verb::Repeat]),
                _ => None,
            };
            if concerned.is_none() && matches!(statement.verb, Verb::Break | Verb::Continue) {
                let blocks = if statement.verb == Verb::Break { "a loop, a `switch` or an `opdec`" } else { "a loop" };
                self.add(
                    &MISPLACED_STATEMENT,
                    statement.range(),
                    format!("`{}` must stand inside {blocks}", statement.verb.name()),
                );
            }
            let is_opener = statement.verb.closer().is_some();
            nesting.around.push(open.all.iter().rev().nth(is_opener.into()).copied());
            nesting.concerns.push(concerned);
        }
        while !open.all.is_empty() {
            self.give_up_innermost(&mut nesting, &mut open);
        }
        nesting
    }

    fn open_block(&mut self, index: usize, nesting: &mut Nesting, open: &mut Open) -> usize {
        let statement = self.statements[index];
        if open.all.last().is_some_and(|&last| nesting.blocks[last].verb == Verb::Struct)
            && statement.verb == Verb::Struct
        {
            self.give_up_innermost(nesting, open);
        }
        if open.all.len() == DEEPEST && nesting.depth == DEEPEST {
            self.warn(&CAPACITY, statement.keyword_range(), format!("blocks nest at most {DEEPEST} deep"));
        }
        let block = nesting.blocks.len();
        let parent = open.all.last().copied();
        nesting.blocks.push(Block { verb: statement.verb, open: index, close: index, branches: Vec::new(), parent });
        open.all.push(block);
        open.by_verb.entry(statement.verb).or_default().push(block);
        nesting.depth = nesting.depth.max(open.all.len());
        block
    }

    fn close_block(&mut self, index: usize, nesting: &mut Nesting, open: &mut Open) -> Option<usize> {
        let closer = self.statements[index];
        let opener = closer.verb.opener()?;
        if let Some(block) = open.innermost(&[opener]) {
            while open.all.last() != Some(&block) {
                self.give_up_innermost(nesting, open);
            }
        } else {
            nesting.is_sound = false;
            let lacking =
                open.all.last().map(|&last| &nesting.blocks[last]).filter(|last| open.surplus[&last.verb] > 0);
            let Some(&Block { verb, open: start, .. }) = lacking else {
                let message = format!("this `{}` has no `{}` to close", closer.verb.name(), opener.name());
                self.add(&MISPLACED_STATEMENT, closer.keyword_range(), message);
                return None;
            };
            let (start, right) = (self.source.span(self.statements[start].keyword_range()), verb.closer()?.name());
            let found = self.add(
                &MISSING_END,
                closer.keyword_range(),
                format!("the open `{}` ends with `{right}`", verb.name()),
            );
            found.related(start, "opened here");
            if verb != Verb::Repeat && opener != Verb::Repeat {
                found.fix(format!("Write `{right}`"), [TextEdit::replace(found.span, right)]);
            }
            *open.surplus.get_mut(&verb)? -= 1;
        }
        let block = open.pop(nesting)?;
        nesting.blocks[block].close = index;
        Some(block)
    }

    fn start_branch(&mut self, index: usize, nesting: &mut Nesting, open: &mut Open) -> Option<usize> {
        let branch = self.statements[index];
        let owner = branch.verb.branch_of()?;
        let is_inside_other =
            |nesting: &Nesting, open: &Open| open.all.last().is_some_and(|&last| nesting.blocks[last].verb != owner);
        let block = open.innermost(&[owner]);
        // A case may stand anywhere in its switch, but an `else` stands directly in its `if`.
        while owner == Verb::If
            && block.is_some()
            && is_inside_other(nesting, open)
            && open.all.last().is_some_and(|&last| open.surplus[&nesting.blocks[last].verb] > 0)
        {
            self.give_up_innermost(nesting, open);
        }
        match block.filter(|_| owner != Verb::If || !is_inside_other(nesting, open)) {
            Some(block) => nesting.blocks[block].branches.push(index),
            None => {
                nesting.is_sound = false;
                let (name, owner) = (branch.verb.name(), owner.first_word());
                self.add(
                    &MISPLACED_STATEMENT,
                    branch.keyword_range(),
                    format!("this `{name}` belongs to no `{owner}`"),
                );
                return None;
            }
        }
        block
    }

    fn give_up_innermost(&mut self, nesting: &mut Nesting, open: &mut Open) {
        let Some(block) = open.pop(nesting) else { return };
        let opener = self.statements[nesting.blocks[block].open];
        nesting.is_sound = false;
        open.unclosed += 1;
        open.surplus.entry(opener.verb).and_modify(|surplus| *surplus -= 1);
        if let Some(closer) = opener.verb.closer().filter(|_| open.unclosed <= MOST_UNCLOSED) {
            self.add(
                &MISSING_END,
                opener.keyword_range(),
                format!("this `{}` has no `{}`", opener.verb.name(), closer.name()),
            );
        }
    }
}
