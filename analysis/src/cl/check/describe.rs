//! What a hover says.

use clextol_syntax::{
    TypedNode,
    cl::{
        SyntaxKind,
        ast::{self, Item, Name},
    },
};

use super::{
    Checker,
    scope::{EntityId, EntityKind},
    storage::Storage,
    subject::Subject,
    targets::TargetId,
    value::Constant,
};
use crate::{
    Span,
    cl::{
        comments,
        definitions::{Definition, List, Member},
        library, phrases,
        routine::{Formal, Habitat, Origin, Routine},
        types::Type,
    },
    table::{Argument, Description},
};

/// A hover lists no more states or parameters than this.
const MOST_LISTED: usize = 60;
/// More than a custom data segment can have.
const MOST_SEGMENT_LINES: usize = 2000;

impl<'a> Checker<'a> {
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
                let own = comments::after(self.text_of(state.span.file), state.span.range.end());
                let mut description = Description::new(state.name.as_str(), comments::prose(own));
                if !self.library.words(&states.name).is_some_and(|words| words.span == states.span) {
                    description.fact("State of", states.title());
                }
                description
            }
            Subject::Definition(definition) => Description::new(written(definition), comment()),
            Subject::Set(file) => {
                let code = format!("%INCLUDE_SET {}", library::set_name(self.db, file));
                let mut description = Description::new(code, comments::prose(comments::header(file.text(self.db))));
                let routines = library::routines(self.db, file).all.iter().map(|routine| routine.name.as_str());
                description.fact("Routines", listed(routines, ", "));
                description
            }
            Subject::Predefined(base) => Description::new(base.to_string(), phrases::predefined_type(base)),
            _ => Description::new(self.name_of(subject).as_str(), "A state of the type LOGICAL."),
        }
    }

    /// The comment at the end of a declaration's line, or else those above it.
    fn comment(&self, name: Span) -> String {
        let text = self.text_of(name.file);
        let after = comments::prose(comments::after(text, name.range.end()));
        if after.is_empty() { comments::prose(comments::above(text, name.range.start())) } else { after }
    }

    fn describe_member(&self, list: &List, member: &'a Member) -> Description {
        let is_plain = !member.written.is_unknown() && !member.traits.varies;
        let type_ =
            Some(self.type_of_member(member)).filter(|it| it.base.states().is_none_or(|it| !it.is_self_defining));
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
        if !list.name.is_empty() && self.dictionary.point_type(&list.name).is_none_or(|it| it.span != list.span) {
            description.fact("In the list", list.name.as_str());
        }
        states_fact(&mut description, type_);
        self.describe_standard(member, &mut description);
        description
    }

    fn describe_entity(&self, id: EntityId) -> Description {
        let entity = &self.names[id];
        let (name, type_, item) = (entity.name.text(), entity.type_, self.source.lines[entity.line].item);
        let named = item.and_then(|item| item.node().child::<ast::Type<'_>>()?.name()).map(Name::text);
        let mut description = Description::new(declared("LOCAL", name, type_, named), self.comment(entity.span));
        match (entity.kind, item) {
            (EntityKind::Constant(constant), Some(Item::Local(local))) => {
                let value = local.value().map(|value| value.node().compact_text()).unwrap_or_default();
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
                    let last = Storage { first: storage.first.saturating_add(length as i64 - 1), ..storage };
                    description.fact("Storage", format!("{storage} to {last}"));
                }
            }
            (EntityKind::Argument(mode), _) => {
                description =
                    Description::new(format!("{name} : {} {type_}", mode.text()), self.comment_after(entity.span));
            }
            (EntityKind::Parameter { .. }, Some(Item::Parameter(parameter))) => {
                description.code = declared("PARAMETER", name, type_, named);
                let own = parameter.description().map(|text| ast::string_value(text).into_owned()).unwrap_or_default();
                description.prose = paragraphs([own, description.prose]);
                self.attribute_facts(&mut description, entity.line);
            }
            _ => {}
        }
        states_fact(&mut description, type_);
        description
    }

    pub(super) fn comment_after(&self, name: Span) -> String {
        comments::prose(comments::after(self.text_of(name.file), name.range.end()))
    }

    /// A custom parameter's own attributes, then those that it has from the heading of its segment.
    fn attribute_facts(&self, description: &mut Description, line: usize) {
        let (before, after) = self.source.lines.split_at(line + 1);
        let own = after
            .iter()
            .map_while(|line| if let Some(Item::Attribute(clause)) = line.item { Some(clause) } else { None });
        let heading = before
            .iter()
            .rev()
            .take(MOST_SEGMENT_LINES)
            .find_map(|line| line.item.filter(|item| matches!(item, Item::Custom(_) | Item::Block(_))));
        let inherited = heading
            .into_iter()
            .filter(|item| matches!(item, Item::Custom(_)))
            .flat_map(|item| item.node().all::<ast::Clause<'_>>());
        for clause in own.chain(inherited) {
            let (label, value) = match clause.keyword() {
                SyntaxKind::EuWord => ("Units", clause.string().map(|units| ast::string_value(units).into_owned())),
                SyntaxKind::ValueWord => ("Initial value", clause.value().map(|value| value.node().compact_text())),
                SyntaxKind::AccessWord => ("Access", clause.name().map(|name| name.text().to_owned())),
                SyntaxKind::ClassWord => ("Class", clause.name().map(|name| name.text().to_owned())),
                _ => ("Shown by the builder", Some(if clause.is_negated() { "no" } else { "yes" }.to_owned())),
            };
            if let Some(value) = value.filter(|_| description.facts.iter().all(|(given, _)| given != label)) {
                description.fact(label, value);
            }
        }
    }

    fn describe_target(&self, id: TargetId) -> Description {
        let target = &self.targets[id];
        let line = self.source.lines[target.line];
        let mut description = Description::new(line.node.node().compact_text(), self.comment(target.span));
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

    pub(super) fn formals(&self, routine: &'a Routine) -> Vec<Argument> {
        let argument = |formal: &'a Formal| {
            let type_ = self.resolve(&formal.written, routine.span.file);
            let type_ = match formal.written.name.as_deref() {
                Some("cl_type") => "any type".to_owned(),
                named => type_text(type_, named),
            };
            let mode = if routine.is_function() { String::new() } else { format!("{} ", formal.mode.text()) };
            let allowed = formal.allowed().map(|values| format!("(allowed: {values})")).unwrap_or_default();
            Argument {
                name: formal.name.clone(),
                declaration: format!("{} : {mode}{type_}", formal.name),
                prose: format!("{} {allowed}", self.comment_after(formal.span)).trim().to_owned(),
            }
        };
        routine.formals.iter().map(argument).collect()
    }

    fn describe_routine(&self, routine: &'a Routine) -> Description {
        let formals = self.formals(routine);
        let mut code = match &routine.result {
            Some(result) => {
                declared("DEFINE", &routine.name, self.resolve(result, routine.span.file), result.name.as_deref())
            }
            None => format!("SUBROUTINE {}", routine.name),
        };
        let declarations =
            formals.iter().map(|formal| formal.declaration.as_str()).chain(routine.is_variadic.then_some("..."));
        match formals.len() {
            0 => {}
            1 | 2 => code += &format!(" ({})", listed(declarations, "; ")),
            _ => code += &format!(" (\n&   {})", listed(declarations, ";\n&   ")),
        }
        let above = comments::above(self.text_of(routine.span.file), routine.span.range.start());
        let prose = if routine.origin == Origin::Program {
            self.comment(routine.span)
        } else {
            comments::prose(above.iter().copied())
        };
        let mut description = Description::new(code, prose);
        for formal in formals.into_iter().filter(|formal| !formal.prose.is_empty() && routine.origin != Origin::Program)
        {
            description.fact(formal.name.as_str(), formal.prose);
        }
        match routine.habitat {
            Habitat::Background => description.fact("Called from", "background blocks only"),
            Habitat::BackgroundAdvised => description.fact("Meant for", "background blocks"),
            _ => {}
        }
        comments::tag(&above, "section").into_iter().for_each(|section| description.fact("Manual", section));
        description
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
