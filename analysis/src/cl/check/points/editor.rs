//! What the exports add to hover, hints and completion.

use clextol_syntax::{
    TextRange, TypedNode,
    cl::{ast::Name, is_name_character},
};

use crate::{
    Span,
    cl::{
        check::{
            Checker,
            naming::is_box,
            offers::{EXPECTED, LISTED, OWN},
            subject::Subject,
        },
        definitions::List,
        key,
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

    /// Offers the parameters of an exported point, and gives the list of those that may be worth offering besides.
    pub(in crate::cl::check) fn offer_exported_parameters(&mut self, tag: Name<'a>) -> Option<&'a List> {
        let Some(point) = self.exported(Some(tag)) else { return self.parameters_of(Some(tag)) };
        let in_use = self.plant.parameters_in_use(point, self.typed_word());
        let custom = self.segments_of(Some(tag)).flat_map(List::member_names);
        let standard = point.point_type().into_iter().flat_map(|known| known.parameters());
        let configured = point.settings(self.db).into_iter().map(|setting| setting.name);
        let ranked = in_use.into_iter().chain(custom).map(|name| (name, EXPECTED));
        let ranked = ranked.chain(standard.map(|name| (name, OWN))).chain(configured.map(|name| (name, LISTED)));
        let mut seen = rustc_hash::FxHashSet::default();
        for (name, rank) in ranked.filter(|(name, _)| seen.insert(key(name))) {
            let spelt = self.package_parameter(Some(tag), name).map_or(name, |(_, member)| member.name.as_str());
            self.offer(Subject::Parameter(Some(tag), spelt), rank);
        }
        self.parameters_of(Some(tag)).filter(|_| point.point_type().is_none())
    }

    /// The word that the stand-in at the cursor has replaced.
    fn typed_word(&self) -> &'a str {
        let rest = self.draft.and_then(|draft| draft.file.text(self.db).get(draft.cursor.into()..)).unwrap_or_default();
        &rest[..rest.len() - rest.trim_start_matches(is_name_character).len()]
    }

    /// The custom parameters of a block's own point.
    pub(in crate::cl::check) fn offer_bound_parameters(&mut self) {
        for name in self.segments_of(None).flat_map(List::member_names) {
            self.offer(Subject::Parameter(None, name), LISTED);
        }
    }
}
