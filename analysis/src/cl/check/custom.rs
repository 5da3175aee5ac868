//! The custom data segment: its parameters, their attributes, and what the system has room for.

use clextol_syntax::{
    Kind, TextRange, TypedNode,
    cl::{
        SyntaxKind,
        ast::{self, Clause, Expression, Item},
    },
};

use super::{
    Checker,
    naming::NameKind,
    nesting::Part,
    scope::{EntityId, EntityKind},
    subject::Subject,
    written_types::Holder,
};
use crate::{
    Span,
    cl::types::{Base, Type},
    rules::{self, Rule},
    table::SymbolKind,
};

const LONGEST_UNITS: usize = 8;
pub(super) const LONGEST_CUSTOM_STRING: u8 = 40;
pub(super) const MOST_CUSTOM_PARAMETERS: usize = 225;
const MOST_ELEMENTS: usize = 1000;
const BOUNDS: std::ops::RangeInclusive<i32> = -4096..=4095;

/// The attributes of a heading, or of one PARAMETER line.
#[derive(Clone)]
struct Attributes {
    given: Vec<(SyntaxKind, Span)>,
    is_visible: bool,
    /// The display page, if it is one of the two small ones, and how many items it shows.
    page: Option<(&'static str, usize)>,
}

impl Attributes {
    fn has(&self, kind: SyntaxKind) -> bool {
        self.given.iter().any(|&(given, _)| given == kind)
    }
}

/// What the parameters so far take of each limit.
#[derive(Default)]
struct Totals {
    parameters: usize,
    words: usize,
    value_characters: usize,
    /// In halves, since that is what an array's further elements count.
    builder_halves: usize,
    loaded: usize,
    on_page: [usize; 2],
}

impl<'a> Checker<'a> {
    pub(super) fn custom_segment(&mut self, part: &Part<'a>) {
        let range = self.heading_range(part.start);
        self.open_item("CUSTOM", SymbolKind::Type, range, None);
        let mut totals = Totals::default();
        let mut defaults = Attributes { given: Vec::new(), is_visible: true, page: None };
        if let Some(Item::Custom(heading)) = self.line.item {
            heading.attributes().for_each(|clause| self.attribute(clause, Type::UNKNOWN, &mut defaults, &mut totals));
        }
        defaults.given.clear();
        self.require_content(part, "a custom data segment needs at least one PARAMETER");
        let is_parameter = |index: usize| matches!(self.source.lines[index].item, Some(Item::Parameter(_)));
        let groups: Vec<_> = part.body.chunk_by(|_, &next| !is_parameter(next)).collect();
        for group in groups {
            let parameter = self.definition_line(group[0], part);
            let read = group.iter().skip(1).take_while(|&&index| self.source.lines[index].item.is_some()).count();
            let (own, doubtful) = group[1..].split_at(if self.line.item.is_some() { read } else { 0 });
            match parameter {
                Some(parameter) => {
                    let type_ = self.declared_type(parameter.type_definition(), Holder::SharedParameter);
                    let declared: Vec<_> = parameter.names().map(|name| self.custom_parameter(name, type_)).collect();
                    self.custom_array(parameter, type_);
                    let mut attributes = defaults.clone();
                    self.attribute_lines(own, part, type_, &mut attributes, &mut totals);
                    for id in declared.into_iter().filter(|_| doubtful.is_empty()) {
                        self.custom_limits(id, &attributes, &mut totals);
                    }
                }
                None => own.iter().for_each(|&index| _ = self.definition_line(index, part)),
            }
            // A line that is no declaration may be meant as an attribute, or as the PARAMETER of those after it.
            self.attribute_lines(doubtful, part, Type::UNKNOWN, &mut defaults.clone(), &mut totals);
        }
        self.end_of(part, None);
    }

    fn attribute_lines(
        &mut self,
        lines: &[usize],
        part: &Part<'a>,
        type_: Type<'a>,
        attributes: &mut Attributes,
        totals: &mut Totals,
    ) {
        for &index in lines {
            match self.enter(index).item {
                Some(Item::Attribute(clause)) => self.attribute(clause, type_, attributes, totals),
                Some(_) => _ = self.definition_line(index, part),
                None => {
                    self.definition_line(index, part);
                    attributes.given.clear();
                }
            }
        }
    }

    fn custom_parameter(&mut self, name: ast::Name<'a>, type_: Type<'a>) -> EntityId {
        self.new_name(name, NameKind::CustomParameter);
        let id = self.declare(name, EntityKind::Parameter { is_custom: true }, type_);
        self.leaf_item(name.text(), name.range(), Subject::Entity(id));
        id
    }

    fn custom_array(&mut self, parameter: ast::Parameter<'a>, type_: Type<'a>) {
        let Some(array) = parameter.type_definition().and_then(ast::Type::array) else { return };
        let mut bounds = type_.dimensions().filter_map(|dimension| dimension.bounds());
        if let Some(length) = type_.length().filter(|&length| length > MOST_ELEMENTS) {
            let message = format!("a custom array has at most {MOST_ELEMENTS} elements, and this has {length}");
            self.report(&rules::CAPACITY, array.range(), message);
        } else if bounds.any(|(low, high)| !BOUNDS.contains(&low) || !BOUNDS.contains(&high)) {
            let message = format!("the bounds of a custom array lie within {}..{}", BOUNDS.start(), BOUNDS.end());
            self.report(&rules::INVALID_ARRAY, array.range(), message);
        }
    }

    pub(super) fn misplaced_attribute(&mut self) {
        let range = self.heading_range(self.index);
        self.report(&rules::INVALID_ATTRIBUTE, range, "an attribute must follow a PARAMETER of a custom data segment");
    }

    fn attribute(&mut self, clause: Clause<'a>, type_: Type<'a>, attributes: &mut Attributes, totals: &mut Totals) {
        let (kind, span) = (clause.keyword(), self.span(ast::keyword_range(clause)));
        if let Some(&(_, first)) = attributes.given.iter().find(|&&(given, _)| given == kind) {
            let message = format!("{} is already given", kind.keyword_text().unwrap_or_default());
            self.report(&rules::INVALID_ATTRIBUTE, span.range, message).related(first, "first given here");
        } else {
            attributes.given.push((kind, span));
        }
        self.note_keyword(clause.node());
        match (kind, clause.name(), clause.value()) {
            (SyntaxKind::BldVisibleWord, ..) => attributes.is_visible = !clause.is_negated(),
            (SyntaxKind::AccessWord, Some(name), _) => {
                self.word(name, "$ACCESS_LOCK", &rules::INVALID_ATTRIBUTE, "an access lock")
            }
            (SyntaxKind::ClassWord, Some(name), _) => {
                self.word(name, "$DISPLAY_CLASS", &rules::INVALID_ATTRIBUTE, "a class");
                attributes.page = [("PV_Alg", 28), ("Ctl_Alg", 26)].into_iter().find(|(page, _)| name.is(page));
            }
            (SyntaxKind::ValueWord, _, Some(value)) => {
                self.initial_value(value, type_);
                let code = value.node().leaves().filter(|token| !token.kind().is_trivia());
                let characters = code.map(|token| token.text().chars().count()).sum();
                let limit =
                    (3000, &rules::CAPACITY, "the VALUEs of a custom data segment have at most 3000 characters in all");
                self.add_up(&mut totals.value_characters, characters, span.range, limit);
            }
            _ => {
                if let Some(units) =
                    clause.string().filter(|&units| ast::string_value(units).chars().count() > LONGEST_UNITS)
                {
                    self.report(
                        &rules::TRUNCATED_TEXT,
                        units.range(),
                        format!("units are cut to {LONGEST_UNITS} characters"),
                    );
                }
            }
        }
    }

    fn initial_value(&mut self, value: Expression<'a>, type_: Type<'a>) {
        if matches!(type_.base, Base::Time) {
            self.report(&rules::INVALID_ATTRIBUTE, value.range(), "a TIME parameter cannot have a VALUE");
            return;
        }
        let items = match value {
            Expression::Parenthesised(list) if list.items().nth(1).is_some() => list.items().collect(),
            single => vec![single],
        };
        if items.len() > 1 && type_.is_scalar() {
            self.report(&rules::INVALID_ATTRIBUTE, value.range(), "only an array takes a list of values");
        } else if let Some(length) =
            type_.length().filter(|&length| type_.is_array() && ![1, length].contains(&items.len()))
        {
            let message = format!("the array has {length} elements, and this list has {} values", items.len());
            self.report(&rules::INVALID_ATTRIBUTE, value.range(), message);
        }
        for item in items {
            match (type_.base, item.unwrapped()) {
                // A point's name needs no EXTERNAL here, and may look like a number.
                (Base::Point(_), tag) if let Some(name) = tag.bare_name() => {
                    self.offer_tags(name);
                    self.new_name(name, NameKind::Point);
                }
                // It may be a state, though not with a prefix.
                (Base::Unknown, word) if let Some(name) = word.bare_name() => {
                    if name.text().contains('\\') {
                        self.new_name(name, NameKind::Point);
                    }
                }
                (Base::Point(_), literal) if literal.integer().is_some_and(|digits| digits > 9) => {}
                (base, _) => {
                    let value = self.constant(item, Some(base), "a VALUE");
                    self.expect_base(item, value, base, "this VALUE");
                    self.fit_text(item, value, LONGEST_CUSTOM_STRING);
                }
            }
        }
    }

    /// Adds to a total, and reports at the place that takes it over its limit.
    fn add_up(&mut self, total: &mut usize, more: usize, range: TextRange, limit: (usize, &'static Rule, &str)) {
        let (most, rule, message) = limit;
        if *total <= most && total.saturating_add(more) > most {
            self.report(rule, range, message);
        }
        *total = total.saturating_add(more);
    }

    fn custom_limits(&mut self, id: EntityId, attributes: &Attributes, totals: &mut Totals) {
        let (range, type_) = (self.names[id].name.range(), self.names[id].type_);
        self.enter(self.names[id].line);
        let length = type_.length().filter(|&length| length <= MOST_ELEMENTS).unwrap_or(1);
        let words = match type_.base {
            Base::Logical => 1,
            Base::Unknown | Base::Probably(_) | Base::Number | Base::Enumeration(_) => 2,
            Base::Time => 3,
            Base::Point(_) => 4,
            Base::String => 21,
        };
        let (capacity, builder) = (&rules::CAPACITY, &rules::BUILDER_LIMIT);
        self.add_up(
            &mut totals.parameters,
            1,
            range,
            (MOST_CUSTOM_PARAMETERS, capacity, "a custom data segment has at most 225 parameters"),
        );
        let message = "this takes the custom data segment over its 8000 words";
        self.add_up(&mut totals.words, words * length, range, (8000, capacity, message));
        let has_value = attributes.has(SyntaxKind::ValueWord);
        if attributes.is_visible {
            let message =
                "this takes the segment over the 63 items that the entity builder shows: make some NOT BLD_VISIBLE";
            self.add_up(&mut totals.builder_halves, length + 1, range, (2 * 63, builder, message));
        }
        if attributes.is_visible || has_value {
            let message = "the entity builder loads about 972 values at most, and refuses a segment with more";
            self.add_up(&mut totals.loaded, length, range, (972, builder, message));
        } else if matches!(type_.base, Base::Point(_)) {
            let message =
                "with no VALUE and NOT BLD_VISIBLE, this point is null after a rebuild, and relinking can fail";
            self.report(builder, range, message);
        }
        match attributes.page {
            Some((page, _)) if type_.is_array() => {
                self.report(builder, range, format!("the {page} page shows no arrays"));
            }
            Some((page, most)) => {
                let message = format!("the {page} page shows only {most} items");
                self.add_up(&mut totals.on_page[usize::from(page == "PV_Alg")], 1, range, (most, builder, &message));
            }
            None => {}
        }
    }
}
