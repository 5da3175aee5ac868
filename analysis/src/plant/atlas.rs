//! The plant as a run sees it: the one name of each point and parameter, and what the exports say of them.

use std::{fmt, sync::Arc};

use smol_str::{SmolStr, format_smolstr};

use super::{
    Plant, Point, key,
    place::{Place, split_point},
    point_types::Class,
};
use crate::{
    Db, File,
    base::storage::{Kind, Start, States, Storage, Value},
};

/// What an export has for these is how the point was built, and not how it runs.
const LIVE: [&str; 6] = ["PV", "OP", "SP", "MODE", "MODATTR", "PTEXECST"];

#[derive(Clone, Copy)]
pub struct Atlas<'db>(Plant<'db>);

/// Which element of a parameter is meant.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub enum Subscript {
    #[default]
    None,
    Number(i64),
    State(SmolStr),
}

/// Without an export, all of these are false or absent.
#[derive(Clone, Debug, Default)]
pub struct PointFacts {
    pub is_exported: bool,
    /// The name of its node's box.
    pub node: Option<SmolStr>,
    pub is_in_controller: bool,
    pub is_input_or_output: bool,
    pub is_digital_input: bool,
    pub is_digital_output: bool,
    /// In seconds, if it has a command disagree alarm.
    pub feedback_time: Option<f64>,
}

impl<'db> Atlas<'db> {
    pub fn of(db: &'db dyn Db, from: File) -> Self {
        Self(Plant::of(db, from))
    }

    /// The point that is `written` so in a program that runs on `bound`. All nodes that no export gives are one.
    pub fn point(self, written: &str, bound: Option<&str>) -> SmolStr {
        in_one_node(&self.0.point_name(written, bound))
    }

    pub fn facts(self, point: &str) -> PointFacts {
        let (exported, node) = (self.0.point(point), self.0.node_of(point));
        let class = exported.and_then(Point::class);
        let is_address = |kind| point.strip_prefix('!').is_some_and(|address| address.starts_with(kind));
        let setting = |name| exported?.setting(self.0.db, name);
        let has_alarm = setting("CMDDISPR").is_none_or(|priority| key(&priority) != "NOACTION");
        PointFacts {
            is_exported: exported.is_some(),
            node: node.map(|node| format_smolstr!("{node}")),
            is_in_controller: class.map_or(node.is_some(), |class| !class.is_in_application_module()),
            is_input_or_output: class.is_some_and(Class::is_input_or_output)
                || ["AI", "AO", "DI", "DO"].into_iter().any(is_address),
            is_digital_input: class == Some(Class::DigitalInput) || is_address("DI"),
            is_digital_output: class == Some(Class::DigitalOutput) || is_address("DO"),
            feedback_time: setting("FBTIME").and_then(|it| it.parse().ok()).filter(|&it| it > 0.0 && has_alarm),
        }
    }

    /// A parameter of the point with this [name](Self::point), or one of its elements.
    pub fn storage(self, point: &str, parameter: &str, subscript: &Subscript) -> Storage {
        let parameter = key(parameter);
        let name =
            |parameter: &str, index: Option<i64>| in_one_node(&self.0.place(point, parameter, index.map(|it| it..=it)));
        let name = match *subscript {
            Subscript::State(_) => format_smolstr!("{point}.{parameter}{subscript}"),
            Subscript::Number(index) if let Some(count @ 2..) = string_width(&parameter).map(|it| it as i64 / 8) => {
                let last = index.saturating_mul(count);
                let parts = (last.saturating_sub(count - 1)..=last).map(|part| name("STR8", Some(part))).collect();
                let kind = Kind::Text(string_width(&parameter));
                return Storage {
                    name: format_smolstr!("{point}.{parameter}({index})"),
                    kind,
                    parts,
                    ..Storage::default()
                };
            }
            Subscript::Number(index) => name(&parameter, Some(index)),
            Subscript::None => name(&parameter, None),
        };
        let (exported, states) = (self.0.point(point), self.states(point, &parameter));
        match (bank_kind(&name), states) {
            (Some(kind), states) => {
                let start = Start::Assumed(kind.blank());
                let kind = states.filter(|_| kind == Kind::Logical).map_or(kind, Kind::Flag);
                Storage { name, kind, start, parts: Vec::new() }
            }
            (None, states) => {
                let start = exported.and_then(|point| self.built_with(point, &parameter, subscript));
                let kind = states.map_or(Kind::Any, Kind::State);
                Storage { name, kind, start: start.map_or(Start::Unset, Start::Given), parts: Vec::new() }
            }
        }
    }

    /// The parameter that a flag or numeric point stands for when it is named alone.
    pub(crate) fn is_box_element(self, point: &str) -> bool {
        self.0.point(point).is_some_and(|point| point.box_element().is_some())
    }

    pub(crate) fn exported(self, point: &str) -> Option<&'db Point> {
        self.0.point(point)
    }

    fn states(self, point: &str, parameter: &str) -> Option<Arc<States>> {
        if matches!(parameter, "PVSTS" | "PVAUTOST") {
            let names = ["NORMAL", "UNCERTN", "BAD"].map(SmolStr::from).into();
            return Some(Arc::new(States { names, is_complete: true, is_ordered: false }));
        }
        let point = self.0.point(point).filter(|point| point.has_all_states && matches!(parameter, "PV" | "OP"))?;
        let further: &[&str] = match point.class() {
            Some(class) if class.is_two_state_input() => &[],
            _ if parameter == "OP" => &["NONE"],
            _ => &["NONE", "MOVING", "BAD", "INBETWN", "MOVPV", "BADPV"],
        };
        let own = point.states.iter().map(|(name, _)| key(name));
        let renamed = ["MOVPVTXT", "BADPVTXT"].into_iter().filter(|_| parameter == "PV");
        let renamed = renamed.filter_map(|name| Some(key(&point.setting(self.0.db, name)?)));
        let names = own.chain(further.iter().map(|&name| name.into())).chain(renamed).collect();
        Some(Arc::new(States { names, is_complete: true, is_ordered: further.is_empty() }))
    }

    /// The value that the export gives a parameter.
    fn built_with(self, point: &Point, parameter: &str, subscript: &Subscript) -> Option<Value> {
        let written = |index: Option<&str>| index.map_or(Subscript::None, Subscript::of);
        let mut settings = point.settings(self.0.db).into_iter().filter(|_| !LIVE.contains(&parameter));
        let setting = settings.find(|it| it.name.eq_ignore_ascii_case(parameter) && written(it.index) == *subscript)?;
        let text = setting.value.text()?;
        Some(match text.parse::<f32>() {
            _ if setting.value.0.starts_with('"') => Value::Text(text.into()),
            Ok(number) => Value::Number(number.into()),
            Err(_) => Value::state(&text),
        })
    }
}

impl Subscript {
    pub(crate) fn of(written: &str) -> Self {
        written.trim().parse().map_or_else(|_| Self::State(key(written.trim())), Self::Number)
    }
}

impl fmt::Display for Subscript {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::None => Ok(()),
            Self::Number(index) => write!(f, "({index})"),
            Self::State(state) => write!(f, "({state})"),
        }
    }
}

/// `!BOX[REACT1].FL(21)` is `!BOX.FL(21)`.
fn in_one_node(name: &str) -> SmolStr {
    let (point, parameter) = split_point(name);
    match point.split_once('[') {
        Some((address, node)) if !node.starts_with('$') => format_smolstr!("{address}{parameter}"),
        _ => name.into(),
    }
}

fn string_width(bank: &str) -> Option<usize> {
    bank.strip_prefix("STR")?.parse().ok().filter(|width| [8, 16, 32, 64].contains(width))
}

/// What an element of a controller's own storage holds.
fn bank_kind(name: &str) -> Option<Kind> {
    let place = Some(Place::of(name)).filter(|place| place.elements.is_some())?;
    match split_point(place.stem).1 {
        ".NN" => Some(Kind::Single),
        ".FL" => Some(Kind::Logical),
        ".TIME" => Some(Kind::Time),
        ".STR8" => Some(Kind::Text(Some(8))),
        _ => None,
    }
}
