//! The hovers of what the program itself declares.

use clextol_syntax::{
    TypedNode,
    cl::{
        SyntaxKind,
        ast::{self, Item},
    },
};

use super::{declared, paragraphs, states_fact};
use crate::{
    cl::{
        editor::View,
        model::{AttributeKind, Constant, EntityId, EntityKind, Name, TargetId},
    },
    table::Description,
};

impl<'a> View<'_, 'a> {
    pub(super) fn describe_entity(&self, id: EntityId) -> Description {
        let entity = &self.program[id];
        let (name, type_, item) = (entity.name.text(), entity.type_, self.source.lines[entity.at.line].item);
        let named = item.and_then(|item| item.node().child::<ast::Type<'_>>()?.name()).map(Name::text);
        let mut description = Description::new(declared("LOCAL", name, type_, named), self.comment(entity.at.span));
        match (entity.kind, item) {
            (EntityKind::Constant(constant, value), _) => {
                let value = value.map(|value| self.source.compact_text(self.program[value].at)).unwrap_or_default();
                description.code = format!("LOCAL {name} = {value}");
                if !type_.base.is_unknown() {
                    description.fact("Type", type_.to_string());
                }
                match constant {
                    Constant::Number(number) => description.fact("Value", number.to_string()),
                    Constant::Time(seconds) => description.fact("Value", format!("{seconds} SECS")),
                    _ => {}
                }
            }
            (EntityKind::Variable(Some(storage)), _) => {
                description.code += &format!(" AT {storage}");
                if let Some(length) = type_.length().filter(|_| type_.is_array()) {
                    let last = storage.plus(length as i64 - 1);
                    description.fact("Storage", format!("{storage} to {last}"));
                }
            }
            (EntityKind::Argument(mode), _) => {
                description =
                    Description::new(format!("{name} : {} {type_}", mode.text()), self.comment_after(entity.at.span));
            }
            (EntityKind::Parameter { .. }, Some(Item::Parameter(parameter))) => {
                description.code = declared("PARAMETER", name, type_, named);
                let own = parameter.description().map(|text| ast::string_value(text).into_owned()).unwrap_or_default();
                description.prose = paragraphs([own, description.prose]);
                self.attribute_facts(&mut description, id);
            }
            _ => {}
        }
        states_fact(&mut description, type_);
        description
    }

    /// A custom parameter's own attributes, then those that it has from the heading of its segment.
    fn attribute_facts(&self, description: &mut Description, id: EntityId) {
        let groups = self.program.segments.iter().flat_map(|it| std::iter::repeat(&it.defaults).zip(&it.groups));
        let mut holding = groups.filter(|(_, group)| group.parameters.indexes().contains(&id.into()));
        let Some((defaults, group)) = holding.next() else { return };
        for attribute in group.attributes.iter().chain(defaults) {
            let (label, value) = match &attribute.kind {
                AttributeKind::Units(units) => ("Units", units.map(|units| ast::string_value(units).into_owned())),
                AttributeKind::Value(value) => {
                    ("Initial value", value.as_ref().map(|it| self.source.compact_text(it.at)))
                }
                AttributeKind::Access(lock) => ("Access", lock.map(|name| name.text().to_owned())),
                AttributeKind::Class(class) => ("Class", class.map(|name| name.text().to_owned())),
                AttributeKind::Visible(is_shown) => {
                    ("Shown by the builder", Some(if *is_shown { "yes" } else { "no" }.to_owned()))
                }
            };
            if let Some(value) = value.filter(|_| description.facts.iter().all(|(given, _)| given != label)) {
                description.fact(label, value);
            }
        }
    }

    pub(super) fn describe_target(&self, id: TargetId) -> Description {
        let target = &self.program[id];
        let line = self.source.lines[target.at.line];
        let mut description = Description::new(line.node.node().compact_text(), self.comment(target.at.span));
        if let Some(Item::Phase(heading)) = line.item {
            let handlers = heading
                .clauses()
                .filter(|clause| clause.keyword().is_handler_kind())
                .map(|clause| clause.node().compact_text());
            let enables = match handlers.collect::<Vec<_>>().join(", ") {
                _ if heading.clauses().any(|clause| clause.keyword() == SyntaxKind::KeepenbWord) => {
                    "the handlers that were enabled before".to_owned()
                }
                none if none.is_empty() => "no handler, and disables those that were enabled".to_owned(),
                handlers => handlers,
            };
            description.fact("Enables", enables);
        }
        description
    }
}
