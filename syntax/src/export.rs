//! Exception-build (`.EB`) files, in which the control system exports its points.
//!
//! ```text
//! {SYSTEM ENTITY XV101( )  }
//! &T DICMPNIM
//! &N XV101
//! NTWKNUM = 02  NODENUM = 7
//! STATETXT(1) ="FILL    "
//! ```
//!
//! An export is data and can be large, so it gets no tree: a record is cut into its settings as it is read.

mod line;
#[cfg(test)]
mod tests;
mod wrapping;

use rowan::TextRange;

use self::line::Line;
pub use self::line::{Setting, Value};
use crate::{lines, range_in};

/// One point. Its texts are slices of the export.
#[derive(Debug, Default)]
pub struct Record<'a> {
    /// Only a damaged record has none.
    pub tag: Option<&'a str>,
    pub point_type: Option<&'a str>,
    /// Those that could be read.
    pub settings: Vec<Setting<'a>>,
    pub range: TextRange,
    /// The first thing that is wrong with it.
    pub damage: Option<Damage>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Damage {
    pub range: TextRange,
    pub message: String,
}

/// Whether `text` is an export, however damaged, and not a recipe of EasyBuild, which has the same suffix.
pub fn is_export(text: &str) -> bool {
    let mut before_records = lines(text).take_while(|line| !matches!(Line::of(line), Line::Type(_) | Line::Tag(_)));
    !before_records.any(|line| line.starts_with("toolchain"))
}

/// Gives each record of `text` to `take`, in order.
pub fn read<'a>(text: &'a str, mut take: impl FnMut(&Record<'a>)) {
    let mut reader = Reader { text, record: Record::default(), first_line: None, entity: None };
    let mut rest = wrapping::joined_lines(text).map(|written| (written, Line::of(written))).peekable();
    while let Some((written, line)) = rest.next() {
        let line = match line {
            Line::TypeOrOther(name) if reader.needs_type(rest.peek().map(|&(_, next)| next)) => Line::Type(name),
            line => line,
        };
        if reader.is_ended_by(line) {
            reader.finish(&mut take);
        }
        reader.add(line::trimmed(written), line);
    }
    reader.finish(&mut take);
}

struct Reader<'a> {
    text: &'a str,
    record: Record<'a>,
    first_line: Option<&'a str>,
    /// The tag in the record's header.
    entity: Option<&'a str>,
}

impl<'a> Reader<'a> {
    /// Whether a type belongs here: before the tag of a new record, or after one that came without.
    fn needs_type(&self, next: Option<Line<'_>>) -> bool {
        let Record { tag, point_type, settings, .. } = &self.record;
        match next {
            Some(Line::Tag(_)) => point_type.is_none() || tag.is_some(),
            _ => point_type.is_none() && settings.is_empty() && tag.or(self.entity).is_some(),
        }
    }

    fn is_ended_by(&self, line: Line<'_>) -> bool {
        let Record { tag, point_type, settings, damage, .. } = &self.record;
        let is_stray_text = damage.is_some() && self.entity.or(*point_type).or(*tag).is_none();
        match line {
            Line::Header(_) => true,
            Line::Type(_) => point_type.is_some() || !settings.is_empty() || is_stray_text,
            Line::Tag(_) => tag.is_some() || !settings.is_empty() || is_stray_text,
            Line::Settings(_) | Line::TypeOrOther(_) | Line::Other => false,
        }
    }

    fn add(&mut self, written: &'a str, line: Line<'a>) {
        match line {
            Line::TypeOrOther(_) | Line::Other => return,
            Line::Header(entity) => self.entity = Some(entity).filter(|entity| line::is_tag(entity)),
            Line::Type(name) if line::is_tag(name) => self.record.point_type = Some(name),
            Line::Type(_) => self.damage(written, "`&T` needs the type of the point after it"),
            Line::Tag(name) if line::is_tag(name) => self.record.tag = Some(name),
            Line::Tag(_) => self.damage(written, "`&N` needs one tag after it"),
            Line::Settings(settings) => {
                if let Err((place, message)) = line::read_settings(settings, &mut self.record.settings) {
                    self.damage(place, message);
                }
            }
        }
        let first_line = *self.first_line.get_or_insert(written);
        self.record.range = range_in(self.text, first_line).cover(range_in(self.text, written));
    }

    fn damage(&mut self, place: &str, message: &str) {
        self.record.damage.get_or_insert_with(|| Damage { range: range_in(self.text, place), message: message.into() });
    }

    fn finish(&mut self, take: &mut impl FnMut(&Record<'a>)) {
        let Some(first_line) = self.first_line.take() else { return };
        match self.record {
            Record { tag: None, .. } => self.damage(first_line, "this record has no `&N` line with its tag"),
            Record { tag: Some(tag), point_type: None, .. } => {
                self.damage(tag, "this record has no `&T` line with its type");
            }
            _ => {}
        }
        self.record.tag = self.record.tag.or(self.entity.take());
        take(&self.record);
        self.record.settings.clear();
        self.record = Record { settings: std::mem::take(&mut self.record.settings), ..Record::default() };
    }
}
