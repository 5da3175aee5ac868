//! What a hover says.

mod declarations;
mod points;
mod routines;

pub(super) use self::routines::meanings_of_code;
use super::View;
use crate::{
    Span,
    cl::{
        model::{Base, Subject, Type},
        source::{comments, definitions::Definition, library},
    },
    table::Description,
};

/// A hover lists no more states or parameters than this.
const MOST_LISTED: usize = 60;

impl<'a> View<'_, 'a> {
    pub(super) fn description(&self, subject: Subject<'a>) -> Description {
        let comment = || self.declaration(subject).map(|span| self.comment(span)).unwrap_or_default();
        if let Some(routine) = self.routine_of(subject) {
            return self.describe_routine(routine);
        }
        match subject {
            _ if let Some(tag) = self.tag_of(subject) => {
                let mut description = self.describe_point(tag);
                description.prose = paragraphs([description.prose, comment()]);
                description
            }
            Subject::Entity(id) => self.describe_entity(id),
            Subject::Target(id) => self.describe_target(id),
            Subject::Member(list, member) => self.describe_member(list, member),
            Subject::Parameter(point, name) => {
                let mut description = match self.known_parameter(point, name) {
                    Some((list, member)) => self.describe_member(list, member),
                    None => Description::new(format!("PARAMETER {name}"), ""),
                };
                self.describe_on_point(point, name, &mut description);
                description
            }
            Subject::State(states, state) => {
                // The comment above is the enumeration's, and one at the end of a shared line may be anybody's.
                let own = comments::after(self.source.text_of(state.span.file), state.span.range.end());
                let mut description = Description::new(state.name.as_str(), comments::prose(own));
                if !self.world.library.words(&states.name).is_some_and(|words| words.span == states.span) {
                    description.fact("State of", states.title());
                }
                description
            }
            Subject::Definition(definition) => Description::new(written(definition), comment()),
            Subject::Set(file) => {
                let code = format!("%INCLUDE_SET {}", library::set_name(self.world.db, file));
                let mut description =
                    Description::new(code, comments::prose(comments::header(file.text(self.world.db))));
                let routines = library::routines(self.world.db, file).all.iter().map(|routine| routine.name.as_str());
                description.fact("Routines", listed(routines, ", "));
                description
            }
            Subject::Predefined(base) => Description::new(base.to_string(), predefined_type(base)),
            _ => Description::new(self.name_of(subject).as_str(), "A state of the type LOGICAL."),
        }
    }

    /// The comment at the end of a declaration's line, or else those above it.
    fn comment(&self, name: Span) -> String {
        let text = self.source.text_of(name.file);
        let after = comments::prose(comments::after(text, name.range.end()));
        if after.is_empty() { comments::prose(comments::above(text, name.range.start())) } else { after }
    }

    pub(super) fn comment_after(&self, name: Span) -> String {
        comments::prose(comments::after(self.source.text_of(name.file), name.range.end()))
    }
}

/// `named` is the type's name as it is written, which stands in for one that we do not know.
fn type_text(type_: Type<'_>, named: Option<&str>) -> String {
    type_.to_string().replacen('?', named.filter(|_| type_.base.is_unknown()).unwrap_or("?"), 1)
}

fn declared(keyword: &str, name: &str, type_: Type<'_>, named: Option<&str>) -> String {
    match named {
        None if type_.base.is_unknown() => format!("{keyword} {name}"),
        _ => format!("{keyword} {name} : {}", type_text(type_, named)),
    }
}

fn states_fact(description: &mut Description, type_: Type<'_>) {
    if let Some(states) = type_.base.states().filter(|states| !states.name.is_empty() && !states.states.is_empty()) {
        description
            .fact(if states.is_partial { "Some of its states" } else { "States" }, listed(states.state_names(), ", "));
    }
}

fn written(definition: Definition<'_>) -> String {
    match definition {
        Definition::Enumeration(states) => {
            let names = states.state_names().chain(states.is_partial.then_some("..."));
            format!("ENUMERATION {} = {}", states.name, listed(names, "/"))
        }
        Definition::List(list) => {
            format!("PARAM_LIST {}\n  PARAMETER {}", list.name, listed(list.member_names(), ", "))
        }
    }
}

fn listed<'t>(items: impl Iterator<Item = &'t str>, separator: &str) -> String {
    let mut items: Vec<_> = items.take(MOST_LISTED + 1).collect();
    items.iter_mut().skip(MOST_LISTED).for_each(|rest| *rest = "...");
    items.join(separator)
}

fn paragraphs(texts: [String; 2]) -> String {
    texts.join("\n\n").trim().to_owned()
}

fn predefined_type(base: Base<'_>) -> &'static str {
    match base {
        Base::Number => "A floating-point number, which can also be infinite or a bad value.",
        Base::Time => "A duration or a date, in whole seconds.",
        Base::Logical => "The states Off and On.",
        _ => "Text.",
    }
}
