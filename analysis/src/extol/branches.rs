//! What the branches of an `if`, a `switch` and an `opdec` must be, and labels and the jumps to them.

use std::rc::Rc;

use clextol_syntax::extol::{
    ast::Statement,
    table::{Slot, Verb},
};
use rustc_hash::FxHashMap;

use super::{
    checker::Checker,
    flow::Fact,
    nesting::{Block, Nesting},
    symbols::Named,
};
use crate::{rules::*, table::Role};

const MOST_OPDEC_LINES: usize = 10;
pub(super) const MOST_LABELS: usize = 256;

impl<'a> Checker<'a> {
    pub(super) fn branches(&mut self, nesting: &Nesting) {
        for block in &nesting.blocks {
            for verb in [Verb::Else, Verb::Default, Verb::DefaultChoice, Verb::Timeout] {
                self.at_most_one(verb, block.branches.iter().copied(), block.verb.first_word());
            }
            match block.verb {
                _ if block.close == block.open => {}
                Verb::Switch => self.cases(block),
                Verb::Opdec => self.choices(block),
                _ => {}
            }
            self.record_block(block);
        }
    }

    /// Reports each `verb` after the first among these statements.
    pub(super) fn at_most_one(&mut self, verb: Verb, among: impl Iterator<Item = usize>, holder: &str) {
        let mut first = None;
        for index in among {
            let statement = self.statements[index];
            if statement.verb == verb && *first.get_or_insert(index) != index {
                let earlier = self.source.span(self.statements[first.unwrap_or(index)].keyword_range());
                self.add(
                    &DUPLICATE_STATEMENT,
                    statement.keyword_range(),
                    format!("this {holder} already has its `{}`", verb.name()),
                )
                .related(earlier, "the first one");
            }
        }
    }

    fn cases(&mut self, switch: &Block) {
        let first = self.statements[switch.open + 1];
        if !matches!(first.verb, Verb::Case | Verb::Default | Verb::EndSwitch) {
            self.add(&MISPLACED_STATEMENT, first.keyword_range(), "a `switch` starts with `case` or `default:`");
        }
        let (source, mut seen) = (self.source, FxHashMap::default());
        for &index in &switch.branches {
            let Some(range) = self.statements[index].argument(Slot::Constant).map(|value| value.node.range()) else {
                continue;
            };
            let number =
                self.facts.of(index).iter().find_map(|fact| if let Fact::Case(it) = fact { Some(*it) } else { None });
            // A constant of unknown value is at least equal to itself.
            let earlier = *seen.entry(number.ok_or(&source.text[range])).or_insert(range);
            if earlier != range {
                self.add(&DUPLICATE_STATEMENT, range, "this switch already has a case for this value")
                    .related(source.span(earlier), "the first one");
            }
        }
    }

    fn choices(&mut self, opdec: &Block) {
        let statements = Rc::clone(&self.statements);
        let lines = || opdec.branches.iter().map(|&index| statements[index]).filter(|line| line.verb != Verb::Timeout);
        if lines().all(|line| line.verb == Verb::Info) {
            self.add(
                &MISSING_STATEMENT,
                statements[opdec.open].keyword_range(),
                "an `opdec` needs a `choice:` or a `default choice:`",
            );
        }
        if let Some(surplus) = lines().nth(MOST_OPDEC_LINES) {
            self.add(
                &CAPACITY,
                surplus.keyword_range(),
                format!("an `opdec` has at most {MOST_OPDEC_LINES} lines of choices and information"),
            );
        }
    }

    pub(super) fn define_labels(&mut self) {
        for (index, label) in Rc::clone(&self.statements).iter().enumerate().filter(|(_, it)| it.verb == Verb::Label) {
            let Some(name) = label.name(Slot::Label) else { continue };
            if let Some(earlier) = self.label(name.text()).map(|earlier| self.source.span(earlier)) {
                self.add(&DUPLICATE_NAME, name.range(), format!("there is already a label `{}`", name.text()))
                    .related(earlier, "first defined here");
                continue;
            }
            if self.labels.len() == MOST_LABELS {
                self.add(&CAPACITY, name.range(), format!("a step has at most {MOST_LABELS} labels"));
            }
            self.short_name(name, "a label");
            self.labels.insert(name.text(), index);
            let symbol = self.mention(
                name.range(),
                Role::Declaration,
                Named::Label(name.text(), self.source.spelling(name.range())),
            );
            self.add_item(symbol, self.source.span(name.range()), self.source.span(label.range()), String::new());
        }
    }

    fn label(&self, name: &str) -> Option<clextol_syntax::TextRange> {
        Some(self.statements[*self.labels.get(name)?].name(Slot::Label)?.range())
    }

    pub(super) fn jump(&mut self, jump: Statement<'a>) {
        let Some(name) = jump.name(Slot::Label) else { return };
        if let Some(label) = self.label(name.text()) {
            self.mention(name.range(), Role::Mention, Named::Label(name.text(), self.source.spelling(label)));
        } else {
            let near =
                self.meant(name.text(), self.labels.keys().copied().filter(|_| self.labels.len() <= MOST_LABELS));
            self.add(&UNDEFINED_LABEL, name.range(), format!("there is no label `{}` in this file", name.text()))
                .suggest(near);
        }
    }

    /// The label that a `goto` or `gosub` leads to.
    pub(super) fn target_of(&self, jump: Statement<'a>) -> Option<usize> {
        let name = matches!(jump.verb, Verb::Goto | Verb::Gosub).then(|| jump.name(Slot::Label)).flatten()?;
        self.labels.get(name.text()).copied()
    }

    pub(super) fn jumps_into_branches(&mut self, nesting: &Nesting) {
        for (index, &jump) in Rc::clone(&self.statements).iter().enumerate() {
            let Some(label) = self.target_of(jump) else { continue };
            let entered = nesting.outwards(label).find(|block| matches!(block.verb, Verb::Switch | Verb::Opdec));
            if let Some(block) = entered.filter(|block| !(block.open..block.close).contains(&index)) {
                let label = self.source.span(self.statements[label].range());
                let message = format!(
                    "this jumps into the `{}` from outside, which a later translator may refuse",
                    block.verb.first_word()
                );
                self.add(&JUMP_INTO_BRANCH, jump.range(), message).related(label, "the label");
            }
        }
    }
}
