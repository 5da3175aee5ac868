//! What the `pap` statements ask of the flow chart.

use clextol_syntax::extol::table::{Slot, Verb};

use super::{Name, Program, Statement};

pub(crate) enum ChartMark<'p> {
    /// A `pap box` with its level or a `pap literal`, and the statement that ends it.
    Region { start: &'p Statement<'p>, end: &'p Statement<'p>, level: usize },
    /// The start or end of a region, without the other.
    Unpaired(&'p Statement<'p>),
    /// A `pap replace`, and the statement before it.
    Replacement { of: &'p Statement<'p>, by: &'p Statement<'p> },
    /// A statement that a `pap filter` leaves out.
    Filtered(&'p Statement<'p>),
    /// An item of a filter's list that names no statement.
    UnknownKeywords(Name<'p>),
    /// An item of a filter's list that still holds at the end of the file.
    LastingFilter(Name<'p>),
}

impl<'a> Program<'a> {
    /// In the order in which they end.
    pub(crate) fn chart_marks(&self) -> Vec<ChartMark<'_>> {
        let (mut marks, mut filters) = (Vec::new(), Vec::<Name<'_>>::new());
        let (mut boxes, mut literals) = (Vec::<(&Statement<'_>, usize)>::new(), Vec::new());
        for statement in self.statements.values() {
            let region = |open: Option<_>| match open {
                Some((start, level)) => ChartMark::Region { start, end: statement, level },
                None => ChartMark::Unpaired(statement),
            };
            match statement.verb {
                Verb::PapBox => {
                    let written = self.argument(statement, Slot::Level).and_then(|it| self.text(it.range).parse().ok());
                    let level = written.unwrap_or(boxes.last().map_or(1, |(_, outer)| outer.saturating_add(1)));
                    boxes.push((statement, level));
                }
                Verb::PapLiteral => literals.push((statement, 0)),
                Verb::PapEndBox => marks.push(region(boxes.pop())),
                Verb::PapEndLiteral => marks.push(region(literals.pop())),
                Verb::PapReplace if let Some(of) = self.all_statements()[..statement.position()].last() => {
                    marks.push(ChartMark::Replacement { of, by: statement });
                }
                Verb::PapFilter | Verb::PapNoFilter => {
                    for item in self.filter_items(statement) {
                        filters.retain(|other| other.text != item.text);
                        if !Verb::ALL.iter().any(|&verb| is_named_by(verb, item.text)) {
                            marks.push(ChartMark::UnknownKeywords(item));
                        } else if statement.verb == Verb::PapFilter {
                            filters.push(item);
                        }
                    }
                }
                Verb::PapTitle => {}
                verb if filters.iter().any(|it| is_named_by(verb, it.text)) => {
                    marks.push(ChartMark::Filtered(statement))
                }
                _ => {}
            }
        }
        marks.extend(boxes.into_iter().chain(literals).map(|(start, _)| ChartMark::Unpaired(start)));
        marks.extend(filters.into_iter().map(ChartMark::LastingFilter));
        marks
    }

    fn filter_items(&self, filter: &Statement<'a>) -> impl Iterator<Item = Name<'a>> {
        self.string(filter, Slot::Keywords).into_iter().flat_map(|list| {
            let items = list.raw.split(',').map(str::trim).filter(|keywords| !keywords.is_empty());
            items.map(move |text| Name { text, range: list.range_of(text) })
        })
    }
}

/// Whether `keywords` are the first words of a statement.
fn is_named_by(verb: Verb, keywords: &str) -> bool {
    let opening = if verb == Verb::Label { &["label"][..] } else { &verb.form().opening.words };
    let mut pairs = keywords.trim_end_matches(':').split_whitespace().zip(opening).peekable();
    pairs.peek().is_some() && pairs.all(|(written, word)| written.eq_ignore_ascii_case(word))
}
