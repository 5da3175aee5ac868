//! What the exports add to hover, hints and completion.

use clextol_syntax::{TextRange, TypedNode, cl::ast::Name};

use crate::{
    Span,
    cl::{
        check::{Checker, naming::is_box},
        definitions::Member,
    },
    table::Description,
};

impl<'a> Checker<'a> {
    /// A tag's hover.
    pub(in crate::cl::check) fn describe_point(&self, point: Name<'a>) -> Description {
        let prose =
            if is_box(point) { "The controller as a whole, with the storage that its sequences share." } else { "" };
        let mut description = Description::new(format!("POINT {}", point.text()), prose);
        self.plant.describe(&self.point_name(point), &mut description);
        description
    }

    /// A tag's definition outside the program.
    pub(in crate::cl::check) fn point_definition(&self, point: Name<'a>) -> Option<Span> {
        self.exported(Some(point)).map(|point| point.span)
    }

    /// Adds what is true of a parameter on this one point.
    pub(in crate::cl::check) fn describe_on_point(
        &self,
        tag: Option<Name<'a>>,
        parameter: &str,
        description: &mut Description,
    ) {
        let Some(point) = self.exported(tag) else { return };
        if let Some((_, member)) = self.package_parameter(tag, parameter) {
            // The string after a custom parameter's declaration describes it.
            let rest = self.text_of(member.span.file).get(member.span.range.end().into()..).unwrap_or_default();
            let (declaration, own) =
                rest.split(['\n', '\r']).next().and_then(|line| line.split_once('"')).unwrap_or_default();
            let own = if declaration.contains("--") { "" } else { own.split('"').next().unwrap_or_default() };
            description.prose = format!("{own}\n\n{}", description.prose).trim().to_owned();
            description.fact("Package", member.span.file.name(self.db));
        }
        point.describe_parameter(self.db, parameter, description);
    }

    /// Adds what the dictionary says of a standard parameter beyond its type.
    pub(in crate::cl::check) fn describe_standard(&self, member: &'a Member, description: &mut Description) {
        if member.traits.is_view_only {
            description.fact("Access", "view only");
        }
        if !member.traits.varies {
            let range = member.tag(self.db, "range").map(|range| range.replace("..", " to "));
            return range.into_iter().for_each(|range| description.fact("Values", range));
        }
        let mut kinds = Vec::<(String, Vec<&str>)>::new();
        for (list, declared) in self.dictionary.declarations(&member.name) {
            let kind = match self.type_of_member(declared).base {
                base if base.states().is_some_and(|states| states.is_self_defining) => "Its own states on".to_owned(),
                base if base.is_unknown() => continue,
                base => format!("{base} on"),
            };
            match kinds.iter_mut().find(|(other, _)| *other == kind) {
                Some((_, types)) => types.push(&list.name),
                None => kinds.push((kind, vec![&list.name])),
            }
        }
        kinds.into_iter().for_each(|(kind, types)| description.fact(kind, types.join(", ")));
    }

    /// Shows the descriptor of `point` after the text at `after`, once in a statement.
    pub(super) fn hint_descriptor(&mut self, point: Name<'a>, after: TextRange) {
        const MOST_IN_STATEMENT: usize = 32;
        let Some(table) = &self.table else { return };
        let Some(descriptor) = self.exported(Some(point)).and_then(|point| point.descriptor.as_deref()) else { return };
        let latest = table.hints.iter().rev().take(MOST_IN_STATEMENT);
        let is_here = |after: Span| after.file == self.line.file && self.line.node.range().contains_range(after.range);
        if !latest.take_while(|hint| is_here(hint.after)).any(|hint| hint.label == descriptor) {
            self.hint(after, descriptor.to_owned());
        }
    }
}
