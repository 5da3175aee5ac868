//! Statements, and the labels and subroutines that they name.

use clextol_syntax::extol::{
    Element, SyntaxKind, ast, is_name_character,
    table::{Slot, Verb},
};
use la_arena::IdxRange;

use super::{Resolver, outline};
use crate::{
    Level,
    base::slip::Suspicion,
    extol::model::{strings::field_name, *},
    rules::*,
    table::Role,
};

impl<'a> Resolver<'a> {
    /// A jump can lead forwards, so the labels are known before any statement is read.
    pub(super) fn define_labels(&mut self) {
        for (position, label) in ast::statements(&self.source.parse).enumerate() {
            if let Some(name) = (label.verb == Verb::Label).then(|| label.name(Slot::Label)).flatten() {
                self.program.labels.entry(name.text()).or_insert(id_at(position));
            }
        }
    }

    pub(super) fn statement(&mut self, written: ast::Statement<'a>, is_wanted: bool) {
        let (verb, range, program) = (written.verb, written.range(), &self.program);
        let (keywords, arguments) = (next_id(&program.keywords), next_id(&program.arguments));
        let (expressions, mentions) = (next_id(&program.expressions), next_id(&program.mentions));
        self.is_in_declaration = is_declaration(verb);
        for element in written.node.code() {
            match element {
                Element::Token(token) => _ = self.program.keywords.alloc(token.range()),
                Element::Node(node) if let SyntaxKind::Argument(slot) = node.kind() => {
                    self.argument(verb, ast::Argument { slot, node }, is_wanted);
                }
                _ => {}
            }
        }
        let mut statement = Statement {
            id: next_id(&self.program.statements),
            verb,
            kind: StatementKind::Plain,
            range,
            is_guess: self.source.is_spoilt(range) || !self.context.holds_code() && !verb.is_short_declaration(),
            block: None,
            around: None,
            keywords: since(keywords, &self.program.keywords),
            arguments: since(arguments, &self.program.arguments),
            expressions: IdxRange::new(expressions..expressions),
            mentions: IdxRange::new(mentions..mentions),
        };
        if is_wanted {
            statement.kind = self.kind_of(&statement, written);
            statement.expressions = since(expressions, &self.program.expressions);
            statement.mentions = since(mentions, &self.program.mentions);
        }
        self.program.statements.alloc(statement);
    }

    /// Resolves what the statement names outside its expressions.
    fn kind_of(&mut self, statement: &Statement<'a>, written: ast::Statement<'a>) -> StatementKind<'a> {
        use Verb::*;
        let names_target =
            |it: &Argument<'a>| matches!(it.slot, Slot::Unit | Slot::Operation | Slot::Step | Slot::Entry);
        match statement.verb {
            verb if is_declaration(verb) => return self.declaration(statement, written),
            Goto | Gosub => return StatementKind::Jump(self.jump(statement)),
            Call => return StatementKind::Call(self.subroutine(statement)),
            Get | GetVariable | Put | PutVariable => return self.transfer(statement, written),
            Link => self.link(statement),
            Format => self.formatted_pointers(statement),
            Print => {
                self.acknowledgements(statement);
                self.formatted_pointers(statement);
            }
            verb if verb == Restart || self.program.arguments_of(statement).iter().any(names_target) => {
                return StatementKind::Control(self.target(statement));
            }
            _ => {}
        }
        StatementKind::Plain
    }

    fn jump(&mut self, jump: &Statement<'a>) -> Option<StatementId<'a>> {
        let (name, labels) = (self.program.name(jump, Slot::Label)?, &self.program.labels);
        let label = labels.get(name.text).copied();
        if let Some(label) = label {
            self.mention(name.range, Role::Mention, Meaning::Label(label));
        } else {
            let near = (labels.len() <= MOST_LABELS).then(|| self.meant(name.text, labels.keys())).flatten();
            let message = format!("there is no label `{}` in this file", name.text);
            self.fault(&UNDEFINED_LABEL, name.range, message).suggest(near);
        }
        label
    }

    /// A subroutine that is not in the tree may still be loaded in the controller.
    fn subroutine(&mut self, call: &Statement<'a>) -> Option<Subroutine<'a>> {
        let (name, known) = (self.program.name(call, Slot::Subroutine)?, &self.context.tree.subroutines);
        let Some(&file) = known.get(name.text) else {
            self.mention(name.range, Role::Call, Meaning::AbsentSubroutine(name.text));
            let slip = self.slip_from(name.text, Suspicion::High, known).map(|near| (near, Level::Warning));
            if let Some((near, level)) = slip.or_else(|| Some((self.meant(name.text, known.keys())?, Level::Info))) {
                let message = format!("`subs` has no subroutine `{}`", name.text);
                self.fault(&UNDEFINED_SUBROUTINE, name.range, message).at_most(level).suggest(Some(near));
            }
            return None;
        };
        self.mention(name.range, Role::Call, Meaning::Routine(file));
        let outline = outline::outline(self.db, file);
        Some(Subroutine {
            parameters: outline.parameters.as_deref(),
            filled: &outline.filled,
            may_return_value: outline.may_return_value || outline.parameters.is_none(),
            effects: outline::effects(self.db, file),
        })
    }

    // "TT1:0.MEAS"
    fn link(&mut self, link: &Statement<'a>) {
        let Some(text) = self.program.string(link, Slot::Link) else { return };
        let Some((element, block, name)) = field_name(text.raw) else { return };
        self.mention(text.range_of(element), Role::Read, Meaning::Element(element));
        self.mention(text.range_of(name), Role::Read, Meaning::Field(FieldOwner::Block(element.into(), block), name));
    }

    /// The `v=name` in a message's code is the variable that is set when the operator acknowledges it.
    fn acknowledgements(&mut self, print: &Statement<'a>) {
        let Some(code) = self.program.string(print, Slot::Code) else { return };
        let Some((variables, unit)) = self.program.unit_variables.zip(self.context.unit) else { return };
        for (_, name) in code.settings().filter_map(|it| it.pair).filter(|(key, _)| key.eq_ignore_ascii_case("v")) {
            let variable = variables.get(name).filter(|_| name.chars().all(is_name_character));
            if let Some(variable) = variable {
                self.mention(code.range_of(name), Role::Write, Meaning::UnitVariable(variable, unit));
            }
            if !variable.is_some_and(|variable| variable.ty.agrees(&Type::INTEGER)) {
                let message =
                    format!("`{name}` is no `integer` variable of this unit, so the message cannot be acknowledged");
                let near = self.meant(name, variables.names());
                self.fault(&INVALID_CODE, code.range_of(name), message).suggest(near);
            }
        }
    }
}
