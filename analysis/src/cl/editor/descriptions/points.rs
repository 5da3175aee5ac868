//! The hovers of points and their parameters, with what the exports and the dictionary add.

use super::{declared, states_fact};
use crate::{
    cl::{
        editor::View,
        model::{Name, Type},
        source::{
            definitions::{List, Member},
            system_names::is_box,
        },
    },
    table::Description,
};

impl<'a> View<'_, 'a> {
    pub(super) fn describe_point(&self, point: Name<'a>) -> Description {
        let prose =
            if is_box(point) { "The controller as a whole, with the storage that its sequences share." } else { "" };
        let mut description = Description::new(format!("POINT {}", point.text()), prose);
        self.world.plant.describe(&self.point_name(point), &mut description);
        description
    }

    pub(super) fn describe_member(&self, list: &List, member: &'a Member) -> Description {
        let is_plain = !member.written.is_unknown() && !member.traits.varies;
        let type_ =
            Some(self.world.type_of_member(member)).filter(|it| it.base.states().is_none_or(|it| !it.is_self_defining));
        let named = member.written.name.as_deref().filter(|_| is_plain && type_.is_some());
        let type_ = type_.filter(|_| is_plain).unwrap_or(Type::UNKNOWN);
        // One name means different things on different types of point, unless it is one of the few that all know.
        let has_one_meaning = !member.traits.varies || matches!(&*member.name, "PV" | "OP");
        // In the library, what stands above a line is about its list.
        let prose = if list.is_partial { self.comment_after(member.span) } else { self.comment(member.span) };
        let mut description = Description::new(
            declared("PARAMETER", &member.name, type_, named),
            if has_one_meaning { prose } else { String::new() },
        );
        if !list.name.is_empty() && self.world.dictionary.point_type(&list.name).is_none_or(|it| it.span != list.span) {
            description.fact("In the list", list.name.as_str());
        }
        states_fact(&mut description, type_);
        self.describe_standard(member, &mut description);
        description
    }

    /// Adds what is true of a parameter on this one point.
    pub(super) fn describe_on_point(&self, tag: Option<Name<'a>>, parameter: &str, description: &mut Description) {
        let Some(point) = self.exported(tag) else { return };
        if let Some((_, member)) = self.package_parameter(tag, parameter) {
            // The string after a custom parameter's declaration describes it.
            let rest = self.source.text_of(member.span.file).get(member.span.range.end().into()..).unwrap_or_default();
            let (declaration, own) =
                rest.split(['\n', '\r']).next().and_then(|line| line.split_once('"')).unwrap_or_default();
            let own = if declaration.contains("--") { "" } else { own.split('"').next().unwrap_or_default() };
            description.prose = format!("{own}\n\n{}", description.prose).trim().to_owned();
            description.fact("Package", member.span.file.name(self.world.db));
        }
        point.describe_parameter(self.world.db, parameter, description);
    }

    /// Adds what the dictionary says of a standard parameter beyond its type.
    fn describe_standard(&self, member: &'a Member, description: &mut Description) {
        if member.traits.is_view_only {
            description.fact("Access", "view only");
        }
        if !member.traits.varies {
            let range = member.tag(self.world.db, "range").map(|range| range.replace("..", " to "));
            return range.into_iter().for_each(|range| description.fact("Values", range));
        }
        let mut kinds = Vec::<(String, Vec<&str>)>::new();
        for (list, declared) in self.world.dictionary.declarations(&member.name) {
            let kind = match self.world.type_of_member(declared).base {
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
}
