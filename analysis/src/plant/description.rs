//! What a hover says of a point.

use clextol_syntax::export::Setting;
use smol_str::SmolStr;

use super::{
    Node, Plant, Point,
    export::value_of,
    wiring::{Direction, connection},
};
use crate::{Db, table::Description};

/// A logic point has dozens of connections, and a hover should fit on the screen.
const MOST_LISTED: usize = 12;

impl Plant<'_> {
    /// Adds what is known of the point `tag` to its description.
    pub(crate) fn describe(self, tag: &str, description: &mut Description) {
        if let Some(point) = self.point(tag) {
            point.describe(&point.settings(self.db), &self.storage_of(point), description);
        } else if let Some(node) = Node::named(tag) {
            description.fact("Node", format!("{node}, {}", node.in_words()));
        }
        let programs = self.programs_on(tag).map(|(name, file)| format!("{name} ({})", file.name(self.db)));
        listed(programs).into_iter().for_each(|programs| description.fact("Runs", programs));
    }
}

impl Point {
    fn describe(&self, settings: &[Setting<'_>], storage: &[SmolStr], description: &mut Description) {
        let value = |name| value_of(settings, name);
        let prose = [value("PTDESC"), Some(std::mem::take(&mut description.prose)).filter(|own| !own.is_empty())];
        description.prose = prose.into_iter().flatten().collect::<Vec<_>>().join("\n\n");
        let title = self.point_type().map(|known| format!("{}, {}", self.type_name, known.title));
        let facts = [
            ("Type", title.or_else(|| listed([self.type_name.to_string()]))),
            ("Node", self.node.map(|node| format!("{node}, {}", node.in_words()))),
            ("Storage", listed(storage.iter().map(ToString::to_string))),
            ("Channel", self.channel().map(String::from)),
            ("Plant unit", value("UNIT")),
            ("Keyword", value("KEYWORD")),
            ("Units", value("EUDESC")),
            ("Range", range(settings)),
            ("States", self.state_names()),
            ("Inputs", listed(connected(settings, Direction::Read))),
            ("Outputs", listed(connected(settings, Direction::Write))),
            ("Packages", listed(self.packages.iter().map(ToString::to_string))),
        ];
        add(facts, description);
    }

    /// Adds what the export says of one of its parameters.
    pub(crate) fn describe_parameter(&self, db: &dyn Db, parameter: &str, description: &mut Description) {
        let settings = self.settings(db);
        let is_one_of = |names: [&str; 2]| names.iter().any(|name| name.eq_ignore_ascii_case(parameter));
        let configured = settings.iter().filter(|setting| setting.name.eq_ignore_ascii_case(parameter));
        let facts = [
            ("Of", self.descriptor.is_some().then(|| self.caption())),
            ("States", self.state_names().filter(|_| is_one_of(["PV", "OP"]))),
            ("Units", value_of(&settings, "EUDESC").filter(|_| is_one_of(["PV", "SP"]))),
            ("Range", range(&settings).filter(|_| is_one_of(["PV", "SP"]))),
            ("Exported value", listed(configured.filter_map(|setting| Some(setting.value.text()?.into_owned())))),
        ];
        add(facts, description);
    }

    fn state_names(&self) -> Option<String> {
        listed(self.states.iter().map(|(state, _)| state.to_string()))
    }
}

fn add(facts: impl IntoIterator<Item = (&'static str, Option<String>)>, description: &mut Description) {
    for (label, value) in facts {
        value.into_iter().for_each(|value| description.fact(label, value));
    }
}

fn range(settings: &[Setting<'_>]) -> Option<String> {
    Some(format!("{} to {}", value_of(settings, "PVEULO")?, value_of(settings, "PVEUHI")?))
}

fn connected(settings: &[Setting<'_>], direction: Direction) -> impl Iterator<Item = String> {
    settings.iter().filter_map(connection).filter(move |wire| wire.0 == direction).map(|(_, other)| other.into_owned())
}

fn listed(words: impl IntoIterator<Item = String>) -> Option<String> {
    let mut words: Vec<_> = words.into_iter().take(MOST_LISTED + 1).collect();
    words.iter_mut().skip(MOST_LISTED).for_each(|word| *word = "and more".to_owned());
    Some(words.join(", ")).filter(|list| !list.is_empty())
}
