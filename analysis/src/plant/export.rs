//! The points of one exception-build file.

use std::fmt;

use clextol_syntax::{
    TextRange,
    export::{self as syntax, Damage, Record, Setting},
    range_in,
};
use smol_str::SmolStr;

use super::{
    array::ArrayLayout,
    key,
    point_types::{Class, PointType},
};
use crate::{
    Db, File, Span,
    base::{diagnostic::Report, frontend::Frontend},
    rules,
    table::{Item, SymbolKind, Table},
};

/// What the checker asks of a point. All else is read from its record when somebody wants to see it.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Point {
    /// In capitals, as its type is.
    pub(crate) tag: SmolStr,
    pub(crate) type_name: SmolStr,
    pub(crate) descriptor: Option<SmolStr>,
    /// The tag in the export.
    pub(crate) span: Span,
    record: TextRange,
    pub(crate) node: Option<Node>,
    pub(crate) slot: Option<u16>,
    /// The I/O module that an input or output is in.
    pub(super) module: Option<u16>,
    /// In the order of their numbers.
    pub(crate) states: Box<[(SmolStr, TextRange)]>,
    /// Whether the export is seen to give every state of the output.
    pub(crate) has_all_states: bool,
    /// The source files whose custom data segments it has.
    pub(crate) packages: Box<[SmolStr]>,
    pub(crate) array: Option<Box<ArrayLayout>>,
}

/// A controller on a process network.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Node {
    pub(crate) network: u16,
    pub(crate) number: u16,
}

impl Node {
    /// The node of a box: `$NM02N07` in a sequence, `$NM02B07` in a block.
    pub(crate) fn named(name: &str) -> Option<Self> {
        let [b'$', b'N' | b'n', b'M' | b'm', u1, u2, b'N' | b'n' | b'B' | b'b', n1, n2] = *name.as_bytes() else {
            return None;
        };
        let number =
            |tens: u8, ones: u8| Some((char::from(tens).to_digit(10)? * 10 + char::from(ones).to_digit(10)?) as u16);
        Some(Self { network: number(u1, u2)?, number: number(n1, n2)? })
    }

    pub(crate) fn in_words(self) -> String {
        format!("node {} of network {}", self.number, self.network)
    }
}

impl fmt::Display for Node {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "$NM{:02}N{:02}", self.network, self.number)
    }
}

#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct Points {
    pub(crate) all: Vec<Point>,
    damage: Vec<Damage>,
}

#[salsa::tracked]
pub(crate) fn points_in(db: &dyn Db, export: File) -> Points {
    let text = export.text(db);
    let mut points = Points::default();
    syntax::read(text, |record| {
        let mut damage = record.damage.clone();
        points.all.extend(Point::of(export, text, record, &mut damage));
        points.damage.extend(damage);
    });
    points.all.shrink_to_fit();
    points
}

impl Point {
    fn of(file: File, text: &str, record: &Record<'_>, damage: &mut Option<Damage>) -> Option<Self> {
        let tag = record.tag?;
        let named = |name: &'static str| record.settings.iter().filter(move |it| it.name.eq_ignore_ascii_case(name));
        let mut number = |name| {
            let found = whole_number(text, named(name).next()?);
            found.map_err(|fault| _ = damage.get_or_insert(fault)).ok().flatten()
        };
        let [network, node, slot, module, state_count] =
            ["NTWKNUM", "NODENUM", "SLOTNUM", "MODNUM", "NOSTATES"].map(&mut number);
        let mut states: Vec<_> = named("STATETXT").collect();
        states.sort_by_key(|state| state.index.and_then(|index| index.parse::<u16>().ok()));
        let state =
            |setting: &Setting<'_>| Some((setting.value.text()?.into(), range_in(text, setting.value.unquoted())));
        let states: Box<[_]> = states.into_iter().filter_map(state).collect();
        let type_name = key(record.point_type.unwrap_or_default());
        Some(Self {
            tag: key(tag),
            array: (type_name == "ARRAY").then(|| Box::new(ArrayLayout::of(&record.settings))),
            type_name,
            descriptor: named("PTDESC").next().and_then(|setting| setting.value.text()).map(SmolStr::from),
            span: file.span(range_in(text, tag)),
            record: record.range,
            node: network.zip(node).map(|(network, number)| Node { network, number }),
            slot,
            module,
            has_all_states: damage.is_none() && states.len() >= state_count.unwrap_or(0).max(2).into(),
            states,
            packages: named("PKGNAME").filter_map(|package| Some(key(&package.value.text()?))).collect(),
        })
    }

    pub(crate) fn point_type(&self) -> Option<&'static PointType> {
        PointType::named(&self.type_name)
    }

    pub(crate) fn class(&self) -> Option<Class> {
        self.point_type().map(|known| known.class)
    }

    /// The values that were configured, in the order of the export.
    pub(crate) fn settings<'db>(&self, db: &'db dyn Db) -> Vec<Setting<'db>> {
        let mut settings = Vec::new();
        syntax::read(&self.span.file.text(db)[self.record], |record| settings.extend(&record.settings));
        settings
    }

    pub(crate) fn setting(&self, db: &dyn Db, name: &str) -> Option<String> {
        value_of(&self.settings(db), name)
    }

    /// Its tag and its descriptor.
    pub(crate) fn caption(&self) -> String {
        self.descriptor.as_ref().map_or(self.tag.to_string(), |descriptor| format!("{} {descriptor}", self.tag))
    }
}

pub(super) fn value_of(settings: &[Setting<'_>], name: &str) -> Option<String> {
    Some(settings.iter().find(|setting| setting.name.eq_ignore_ascii_case(name))?.value.text()?.into_owned())
}

/// Gives no number for a value that is not set.
fn whole_number(text: &str, setting: &Setting<'_>) -> Result<Option<u16>, Damage> {
    setting.value.text().map(|value| value.parse()).transpose().map_err(|_| Damage {
        range: range_in(text, setting.value.0),
        message: format!("{} needs a whole number", setting.name),
    })
}

pub(crate) struct Export;

impl Frontend for Export {
    fn analyse(&self, db: &dyn Db, export: File, report: &mut Report, table: Option<&mut Table>) {
        let points = points_in(db, export);
        for Damage { range, message } in &points.damage {
            report.add(&rules::DAMAGED_RECORD, export.span(*range), message);
        }
        if points.all.is_empty() && points.damage.is_empty() {
            report.add(&rules::DAMAGED_RECORD, export.span(TextRange::default()), "this export holds no points");
        }
        let Some(table) = table else { return };
        table.items.extend(points.all.iter().map(|point| Item {
            name: point.tag.to_string(),
            kind: SymbolKind::Point,
            detail: point.descriptor.as_ref().unwrap_or(&point.type_name).to_string(),
            name_span: point.span,
            extent: export.span(point.record),
            parent: None,
            symbol: None,
        }));
    }

    fn claims(&self, text: &str) -> bool {
        syntax::is_export(text)
    }
}
