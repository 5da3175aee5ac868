//! The attributes of custom parameters, and what the system has room for in a custom data segment.

use clextol_syntax::cl::ast;

use super::{Check, assignments::fit_text};
use crate::{
    cl::{
        model::{
            Attribute, AttributeKind, Base, CustomGroup, InitialValue, LONGEST_CUSTOM_STRING, MOST_CUSTOM_PARAMETERS,
            Program, Segment,
        },
        source::{Location, Report},
    },
    rules::{self, Rule},
};

pub(super) const RULES: &[Check] = &[repeated_attributes, long_units, arrays, initial_values, room];

const LONGEST_UNITS: usize = 8;
const MOST_ELEMENTS: usize = 1000;
const BOUNDS: std::ops::RangeInclusive<i32> = -4096..=4095;
/// The two small display pages, and how many items each shows.
const PAGES: [(&str, usize); 2] = [("PV_Alg", 28), ("Ctl_Alg", 26)];

fn groups<'p, 'a>(program: &'p Program<'a>) -> impl Iterator<Item = &'p CustomGroup<'a>> {
    program.segments.iter().flat_map(|segment| &segment.groups)
}

/// Those of the heading, and those of each PARAMETER line.
fn attribute_lists<'p, 'a>(segment: &'p Segment<'a>) -> impl Iterator<Item = &'p Vec<Attribute<'a>>> {
    [&segment.defaults].into_iter().chain(segment.groups.iter().map(|group| &group.attributes))
}

fn value_of<'p, 'a>(attribute: &'p Attribute<'a>) -> Option<&'p InitialValue<'a>> {
    if let AttributeKind::Value(value) = &attribute.kind { value.as_ref() } else { None }
}

fn repeated_attributes(program: &Program<'_>, report: &mut Report<'_>) {
    for attributes in program.segments.iter().flat_map(attribute_lists) {
        let mut given: Vec<&Attribute<'_>> = Vec::new();
        for attribute in attributes {
            let Some(first) = given.iter().find(|given| given.kind.word() == attribute.kind.word()) else {
                given.push(attribute);
                continue;
            };
            let message = format!("{} is already given", attribute.kind.word());
            report
                .add(&rules::INVALID_ATTRIBUTE, attribute.keyword, message)
                .related(first.keyword.span, "first given here");
        }
    }
}

fn long_units(program: &Program<'_>, report: &mut Report<'_>) {
    for attribute in program.segments.iter().flat_map(attribute_lists).flatten() {
        let AttributeKind::Units(Some(units)) = attribute.kind else { continue };
        if ast::string_value(units).chars().count() > LONGEST_UNITS {
            let message = format!("units are cut to {LONGEST_UNITS} characters");
            report.add(&rules::TRUNCATED_TEXT, attribute.keyword.with(units.range()), message);
        }
    }
}

fn arrays(program: &Program<'_>, report: &mut Report<'_>) {
    for (type_, at) in groups(program).filter_map(|group| Some((group.type_, group.array?))) {
        let mut bounds = type_.dimensions().filter_map(|dimension| dimension.bounds());
        if let Some(length) = type_.length().filter(|&length| length > MOST_ELEMENTS) {
            let message = format!("a custom array has at most {MOST_ELEMENTS} elements, and this has {length}");
            report.add(&rules::CAPACITY, at, message);
        } else if bounds.any(|(low, high)| !BOUNDS.contains(&low) || !BOUNDS.contains(&high)) {
            let message = format!("the bounds of a custom array lie within {}..{}", BOUNDS.start(), BOUNDS.end());
            report.add(&rules::INVALID_ARRAY, at, message);
        }
    }
}

fn initial_values(program: &Program<'_>, report: &mut Report<'_>) {
    for group in groups(program) {
        for value in group.attributes.iter().filter_map(value_of) {
            value.items.iter().for_each(|&item| fit_text(program, item, LONGEST_CUSTOM_STRING, report));
            let (type_, count) = (group.type_, value.items.len());
            let fault = match type_.length() {
                _ if matches!(type_.base, Base::Time) => "a TIME parameter cannot have a VALUE".to_owned(),
                _ if count > 1 && type_.is_scalar() => "only an array takes a list of values".to_owned(),
                Some(length) if type_.is_array() && count != 1 && count != length => {
                    format!("the array has {length} elements, and this list has {count} values")
                }
                _ => continue,
            };
            report.add(&rules::INVALID_ATTRIBUTE, value.at, fault);
        }
    }
}

/// What the parameters so far take of one limit.
struct Total {
    left: Option<usize>,
    rule: &'static Rule,
    message: String,
}

impl Total {
    fn new(most: usize, rule: &'static Rule, message: impl Into<String>) -> Self {
        Self { left: Some(most), rule, message: message.into() }
    }

    /// Reports at the place that takes it over its limit.
    fn add(&mut self, more: usize, at: Location, report: &mut Report<'_>) {
        let Some(left) = self.left else { return };
        self.left = left.checked_sub(more);
        if self.left.is_none() {
            report.add(self.rule, at, &self.message);
        }
    }
}

fn room(program: &Program<'_>, report: &mut Report<'_>) {
    for segment in &program.segments {
        room_for_values(segment, report);
        room_for_parameters(program, segment, report);
        room_in_builder(program, segment, report);
    }
}

fn room_for_values(segment: &Segment<'_>, report: &mut Report<'_>) {
    let message = "the VALUEs of a custom data segment have at most 3000 characters in all";
    let mut characters = Total::new(3000, &rules::CAPACITY, message);
    for attribute in attribute_lists(segment).flatten() {
        characters.add(value_of(attribute).map_or(0, |value| value.characters), attribute.keyword, report);
    }
}

/// Each parameter whose attributes we know in full, with the number of its elements.
fn parameters<'p, 'a>(
    program: &'p Program<'a>,
    segment: &'p Segment<'a>,
) -> impl Iterator<Item = (Location, &'p CustomGroup<'a>, usize)> {
    segment.groups.iter().filter(|group| group.is_complete).flat_map(|group| {
        let length = group.type_.length().filter(|&length| length <= MOST_ELEMENTS).unwrap_or(1);
        program[group.parameters].iter().map(move |parameter| (parameter.at, group, length))
    })
}

fn room_for_parameters(program: &Program<'_>, segment: &Segment<'_>, report: &mut Report<'_>) {
    let message = format!("a custom data segment has at most {MOST_CUSTOM_PARAMETERS} parameters");
    let mut count = Total::new(MOST_CUSTOM_PARAMETERS, &rules::CAPACITY, message);
    let mut words = Total::new(8000, &rules::CAPACITY, "this takes the custom data segment over its 8000 words");
    for (at, group, length) in parameters(program, segment) {
        let each = match group.type_.base {
            Base::Logical => 1,
            Base::Unknown | Base::Probably(_) | Base::Number | Base::Enumeration(_) => 2,
            Base::Time => 3,
            Base::Point(_) => 4,
            Base::String => 21,
        };
        count.add(1, at, report);
        words.add(each * length, at, report);
    }
}

fn room_in_builder(program: &Program<'_>, segment: &Segment<'_>, report: &mut Report<'_>) {
    let rule = &rules::BUILDER_LIMIT;
    let message = "this takes the segment over the 63 items that the entity builder shows: make some NOT BLD_VISIBLE";
    // In halves, since that is what an array's further elements count.
    let mut shown = Total::new(2 * 63, rule, message);
    let message = "the entity builder loads about 972 values at most, and refuses a segment with more";
    let mut loaded = Total::new(972, rule, message);
    let mut pages =
        PAGES.map(|(page, most)| Total::new(most, rule, format!("the {page} page shows only {most} items")));
    for (at, group, length) in parameters(program, segment) {
        let (is_visible, page) = display_of(segment, group);
        if is_visible {
            shown.add(length + 1, at, report);
        }
        if is_visible || group.attributes.iter().any(|it| matches!(it.kind, AttributeKind::Value(_))) {
            loaded.add(length, at, report);
        } else if matches!(group.type_.base, Base::Point(_)) {
            let fault = "this point is null after a rebuild, and relinking can fail";
            report.add(rule, at, format!("with no VALUE and NOT BLD_VISIBLE, {fault}"));
        }
        match page {
            Some(page) if group.type_.is_array() => {
                report.add(rule, at, format!("the {} page shows no arrays", PAGES[page].0));
            }
            Some(page) => pages[page].add(1, at, report),
            None => {}
        }
    }
}

/// Whether the builder shows the parameters, and on which of the small pages they are.
fn display_of(segment: &Segment<'_>, group: &CustomGroup<'_>) -> (bool, Option<usize>) {
    let attributes = segment.defaults.iter().chain(&group.attributes);
    attributes.fold((true, None), |(is_visible, page), attribute| match attribute.kind {
        AttributeKind::Visible(is_visible) => (is_visible, page),
        AttributeKind::Class(class) => {
            (is_visible, PAGES.iter().position(|it| class.is_some_and(|class| class.is(it.0))))
        }
        _ => (is_visible, page),
    })
}
