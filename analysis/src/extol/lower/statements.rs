//! Statements, and where each leads.

use clextol_syntax::extol::table::{Slot, Verb, Want};
use smol_str::StrExt;

use super::{expressions, formats, types::Types};
use crate::extol::{
    code::{Action, ByName, Constant, Instruction, Phrase, Term},
    model::{Argument, Program, Statement, StatementId, StatementKind, is_executable, position},
};

struct Lowering<'p, 'a> {
    program: &'p Program<'a>,
    types: &'p Types,
    /// For each statement, and for the end of the file, the instruction that runs when control comes to it.
    entries: Vec<usize>,
}

/// The instructions, and the one at each label.
pub(super) fn lowered(program: &Program<'_>, types: &Types) -> (Vec<Instruction>, ByName<usize>) {
    let lowering = Lowering { program, types, entries: entries(program) };
    let instructions = program.statements.values().filter(|it| runs(it.verb)).map(|it| lowering.instruction(it));
    let labels = program.defined_labels().map(|(label, name)| (name.text.into(), lowering.at(label.id)));
    (instructions.collect(), labels.collect())
}

/// A label does nothing, but a breakpoint can stand on it.
fn runs(verb: Verb) -> bool {
    let only_marks = verb.branch_of().is_some() || verb.opener().is_some() || verb == Verb::Repeat;
    matches!(verb, Verb::Label | Verb::EndRepeat) || is_executable(verb) && !only_marks
}

fn entries(program: &Program<'_>) -> Vec<usize> {
    let (statements, mut count) = (program.all_statements(), 0);
    let mut entries = Vec::with_capacity(statements.len() + 1);
    for statement in statements {
        entries.push(count);
        count += usize::from(runs(statement.verb));
    }
    entries.push(count);
    for statement in statements.iter().rev().filter(|statement| !runs(statement.verb)) {
        let leads_to = match (statement.verb, program.block_of(statement)) {
            (Verb::Else, Some(block)) => block.close,
            (Verb::EndWhile, Some(block)) => Some(block.open),
            _ => None,
        };
        entries[statement.position()] = entries[leads_to.map_or(statement.position() + 1, position)];
    }
    entries
}

impl<'a> Lowering<'_, 'a> {
    fn at(&self, statement: StatementId<'a>) -> usize {
        self.entries[position(statement)]
    }

    fn after(&self, statement: StatementId<'a>) -> usize {
        self.entries[position(statement) + 1]
    }

    fn instruction(&self, statement: &Statement<'a>) -> Instruction {
        let close = self.program.block_of(statement).and_then(|block| block.close);
        Instruction {
            span: self.program.span(statement.range),
            phrase: self.phrase(statement),
            action: self.action(statement).filter(|_| !statement.is_guess).unwrap_or(Action::Plain),
            next: self.after(close.filter(|_| statement.verb == Verb::Opdec).unwrap_or(statement.id)),
        }
    }

    fn phrase(&self, statement: &Statement<'a>) -> Phrase {
        let (program, types) = (self.program, self.types);
        let operand = |&Argument { slot, range, value }: &Argument<'a>| match (value, slot.want(), statement.kind) {
            (_, Want::Remote, StatementKind::Transfer(_, Some(it))) => (slot, expressions::remote(program, types, it)),
            (Some(value), ..) => (slot, expressions::lowered(program, types, value)),
            (None, Want::Name, _) => (slot, vec![Term::Constant(Constant::Text(program.text(range).into()))]),
            (None, ..) => (slot, vec![Term::Unknown(program.text(range).into())]),
        };
        let words = program.keywords_of(statement).iter().map(|&word| program.text(word).to_ascii_lowercase_smolstr());
        let operands = program.arguments_of(statement).iter().map(operand).collect();
        Phrase { verb: statement.verb, words: words.collect(), operands }
    }

    fn action(&self, statement: &Statement<'a>) -> Option<Action> {
        let (program, wanted) = (self.program, !self.program.says(statement, "false"));
        match (statement.verb, statement.kind) {
            (Verb::Goto, StatementKind::Jump(label)) => return Some(Action::Jump(self.at(label?))),
            (Verb::Gosub, StatementKind::Jump(label)) => return Some(Action::Gosub(self.at(label?))),
            (verb, _) if let Some(format) = program.string(statement, Slot::Format) => {
                return Some(Action::Convert(formats::pieces(&format.value(), verb == Verb::Unformat)));
            }
            _ => {}
        }
        let block = program.block_of(statement)?;
        let (close, branches) = (block.close?, || program.branches_of(block));
        Some(match statement.verb {
            Verb::If => Action::Branch(!wanted, self.after(block.branches.first().copied().unwrap_or(close))),
            Verb::While => Action::Branch(!wanted, self.after(close)),
            Verb::EndRepeat => match program.repeat_sense {
                Some(sense) => Action::Branch(sense.repeats(wanted), self.at(block.open)),
                None => Action::Undecided,
            },
            Verb::Break => Action::Jump(self.after(close)),
            Verb::Continue if block.verb == Verb::Repeat => Action::ToTest(self.at(close)),
            Verb::Continue => Action::Jump(self.at(block.open)),
            Verb::Switch => {
                let case = |case: &Statement<'a>| Some((self.phrase(case).operands.pop()?.1, self.at(case.id)));
                let default = branches().find(|branch| branch.verb == Verb::Default);
                Action::Switch(branches().filter_map(case).collect(), self.at(default.map_or(close, |it| it.id)))
            }
            Verb::Opdec => Action::Menu(branches().map(|line| (self.phrase(line), self.at(line.id))).collect()),
            _ => return None,
        })
    }
}
