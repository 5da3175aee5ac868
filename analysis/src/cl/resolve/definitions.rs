//! The definitions of enumerations and parameter lists.

use clextol_syntax::{
    TypedNode,
    cl::ast::{self, Item},
};
use rustc_hash::FxHashMap;

use super::{Resolver, types::Holder};
use crate::{
    Level,
    cl::{
        model::Subject,
        source::{Part, definitions::Definition, naming::NameKind},
    },
    rules,
    table::Role,
};

impl<'a> Resolver<'_, 'a> {
    fn type_heading(&mut self, part: &Part<'a>) -> Option<Definition<'a>> {
        self.enter(part.start);
        let (name, own) = (part.name?, &self.source.own);
        let definition = own.all().find(|definition| definition.span() == self.at(name.range()).span)?;
        self.new_name(name, NameKind::Type);
        if let Some(first) = own.get(name.text()).filter(|first| first.span() != definition.span()) {
            let what = "the name of an enumeration or parameter list";
            self.duplicate(name, NameKind::Type, first.span(), what, Level::Error);
        }
        self.mention(name, Subject::Definition(definition), Role::Declaration);
        Some(definition)
    }

    pub(super) fn enumeration(&mut self, part: &Part<'a>) {
        let Some(Definition::Enumeration(enumeration)) = self.type_heading(part) else { return };
        let Some(Item::Enumeration(node)) = self.line().item else { return };
        node.states().into_iter().for_each(|list| self.states(list, enumeration, NameKind::State));
        if enumeration.states.len() < 2 {
            let range = node.states().map_or(node.range(), TypedNode::range);
            self.report(&rules::INVALID_ENUMERATION, range, "an enumeration needs two states or more: `= low/high`");
        }
    }

    pub(super) fn parameter_list(&mut self, part: &Part<'a>) {
        let Some(definition @ Definition::List(list)) = self.type_heading(part) else { return };
        let members: FxHashMap<_, _> = list.members.iter().map(|member| (member.span, member)).collect();
        for &index in &part.body {
            let Some(parameter) = self.definition_line(index, part) else { continue };
            let type_ = self.declared_type(parameter.type_definition(), Holder::SharedParameter);
            for name in parameter.names() {
                self.new_name(name, NameKind::ListedParameter);
                self.parameter_declared(self.world.no_sight(), name, type_);
                let Some(&member) = members.get(&self.at(name.range()).span) else { continue };
                self.mention(name, Subject::Member(list, member), Role::Declaration);
                let first = list.member(name.text()).unwrap_or(member);
                self.redeclared(name, type_, first.span, self.world.type_of_member(first));
            }
        }
        self.end_of(part, Some(Subject::Definition(definition)));
    }

    /// Enters a line outside any body, and gives its PARAMETER.
    pub(super) fn definition_line(&mut self, index: usize, part: &Part<'a>) -> Option<ast::Parameter<'a>> {
        self.start_line(index, part.kind, false);
        match self.line().item? {
            Item::Parameter(parameter) => return Some(parameter),
            Item::Directive(directive) => self.directive(directive),
            _ => {}
        }
        None
    }
}
